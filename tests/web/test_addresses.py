"""A server on every interface says where students can reach it, and opens that address."""

import queue
from unittest import mock

import pytest

from kuramoto_dash.web.server import addresses, serving


@pytest.fixture
def start(monkeypatch):
    """Gives the first message of a server on `host`, and the address that its browser opens."""
    opened, greetings = queue.Queue(), []
    monkeypatch.setattr(serving.webbrowser, "open", opened.put)
    monkeypatch.setattr(serving, "_application", mock.MagicMock())
    monkeypatch.setattr(serving.asyncio, "run", lambda nothing: None)
    monkeypatch.setattr(serving, "_serve", lambda *given: greetings.append(given[-1]))
    monkeypatch.setattr(addresses, "SIGNS_OF_A_CONTAINER", ())

    def start(host, found):
        listener = mock.Mock(getsockname=lambda: (host, 8050))
        monkeypatch.setattr(serving, "_listen", lambda *_: listener)
        monkeypatch.setattr(addresses, "network_address", lambda: found)
        serving.serve_forever(host, 8050, open_browser=True)
        return greetings.pop(), opened.get(timeout=30)

    return start


@pytest.mark.parametrize("host", ["0.0.0.0", "::"])
def test_the_network_address_is_printed_and_opened(start, host):
    greeting, opened = start(host, "192.168.1.23")
    assert greeting.splitlines()[1:] == [
        "Students on the same network can open http://192.168.1.23:8050/",
        "To start a class, open http://192.168.1.23:8050/teach",
    ]
    assert opened == "http://192.168.1.23:8050/"


def test_a_server_for_this_computer_alone_invites_nobody(start):
    greeting, opened = start("127.0.0.1", "192.168.1.23")
    assert greeting == "kuramoto-dash is at http://127.0.0.1:8050/  (Ctrl-C stops it)"
    assert opened == "http://127.0.0.1:8050/"


def test_a_computer_on_no_network_says_so(start):
    greeting, opened = start("0.0.0.0", None)
    assert "network address could not be found" in greeting
    assert opened == "http://127.0.0.1:8050/"


def test_a_container_warns_that_the_address_is_its_own(start, monkeypatch, tmp_path):
    monkeypatch.setattr(addresses, "SIGNS_OF_A_CONTAINER", (tmp_path,))
    assert "the host's name" in start("0.0.0.0", "172.17.0.2")[0]


@pytest.mark.parametrize(
    ("routed", "found"),
    [(("10.1.2.3", 5), "10.1.2.3"), (("127.0.0.1", 5), None), (OSError("unreachable"), None)],
)
def test_the_address_is_that_of_the_default_route(monkeypatch, routed, found):
    probe = mock.MagicMock()
    probe.__enter__.return_value = probe
    probe.connect.side_effect = routed if isinstance(routed, OSError) else None
    probe.getsockname.return_value = routed
    monkeypatch.setattr(addresses.socket, "socket", lambda *_: probe)
    assert addresses.network_address() == found
