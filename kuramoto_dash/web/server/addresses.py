"""Work out the addresses at which the server can be opened, for its first message."""

import ipaddress
import socket
from pathlib import Path

# This address is reserved for documentation (RFC 5737), so the route to it is the default route.
ELSEWHERE = ("203.0.113.1", 9)
SIGNS_OF_A_CONTAINER = ("/.dockerenv", "/run/.containerenv")
LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def url_of(host: str, port: int, prefix: str) -> str:
    """The URL at which this computer itself reaches a server that listens on `host`."""
    shown = LOOPBACK.get(host, host)
    return f"http://[{shown}]:{port}{prefix}" if ":" in shown else f"http://{shown}:{port}{prefix}"


def network_address() -> str | None:
    """This computer's IPv4 address on the network that it uses by default, if it is on one."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        try:
            probe.connect(ELSEWHERE)  # For UDP this only looks up the route. Nothing is sent.
        except OSError:
            return None
        address: str = probe.getsockname()[0]
    return None if ipaddress.ip_address(address).is_loopback else address


def advice_for_a_class(network_url: str | None) -> str:
    """Tell the person who started a server on every interface where students will find it."""
    if network_url is None:
        return (
            "This computer's network address could not be found. Check that it is on the Wi-Fi, or "
            "read its address in the network settings."
        )
    advice = (
        f"Students on the same network can open {network_url}\n"
        f"To start a class, open {network_url}teach"
    )
    if any(Path(sign).exists() for sign in SIGNS_OF_A_CONTAINER):
        advice += (
            "\nThis is a container, so from outside it you may need the host's name and the "
            "published port instead."
        )
    return advice
