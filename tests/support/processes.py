"""Real servers, workers and Redis on loopback, for the tests, the benchmarks and the tools."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from pathlib import Path

ROOT = Path(__file__).parents[2]
KERNELS = ROOT / "cache" / "kernels"
COMMAND = (sys.executable, "-m", "kuramoto_dash")

_direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def wait_until(condition, what, seconds=240):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def environment(**settings):
    """This process's environment, with only the given KURAMOTO_* settings."""
    others = {k: v for k, v in os.environ.items() if not k.startswith("KURAMOTO_")}
    return others | {f"KURAMOTO_{name.upper()}": str(value) for name, value in settings.items()}


def compile_kernels():
    """Into the checkout's cache, from which `warm_cache` copies them."""
    program = "from kuramoto_dash.model.integrator import warm_up_all; warm_up_all()"
    subprocess.run([sys.executable, "-c", program], env=environment(), check=True, cwd=ROOT)


def warm_cache(folder):
    """A cache with compiled kernels and no results."""
    shutil.copytree(KERNELS, Path(folder) / "kernels", dirs_exist_ok=True)
    return Path(folder)


class Process(contextlib.AbstractContextManager):
    def __init__(self, command, env=None, cwd=ROOT):
        self.command, self.env, self.cwd = list(map(str, command)), env, cwd
        self.start()

    def start(self):
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own, as in real use, or the browser would starve its polite threads.
        self.process = subprocess.Popen(
            self.command,
            env=self.env,
            cwd=self.cwd,
            stdout=self._log,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )

    @property
    def log(self):
        return os.pread(self._log.fileno(), 1_000_000, 0).decode()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(20)
        finally:
            self.kill()

    def __exit__(self, *_):
        self.kill()


class Server(Process):
    def __init__(self, cache, command=COMMAND, cwd=ROOT, wait=True, **settings):
        self.port, self.cache = free_port(), cache
        self.url = f"http://127.0.0.1:{self.port}"
        arguments = [*command, "--no-browser", "--port", self.port]
        settings.setdefault("classes_dir", Path(cache) / "classes")  # Never the user's own.
        super().__init__(arguments, environment(cache_dir=cache, **settings), cwd)
        if wait:
            self.wait_healthy()

    def health(self):
        try:
            with _direct.open(f"{self.url}/health", timeout=10) as reply:
                return json.load(reply)
        except urllib.error.HTTPError as reply:
            return json.load(reply)
        except OSError:
            assert self.process.poll() is None, self.log
            return {"status": "away"}

    def wait_healthy(self):
        try:
            wait_until(lambda: self.health()["status"] == "ok", "the server", 480)
        except BaseException:
            self.kill()
            raise

    def wait_for_jobs(self, count):
        wait_until(lambda: self.health()["jobs"] == count, f"{count} job(s)")


def serving(program, folder, cache, options="", **settings):
    """Serve a user's program that ends in `app.run()`. `Server` ends its command with the port."""
    run = f"app.run(port=__import__('sys').argv[-1], {options})"
    (folder / "mine.py").write_text(program.replace("app.run()", run), "utf-8")
    return Server(cache, command=(sys.executable, folder / "mine.py"), cwd=folder, **settings)


class Redis(Process):
    def __init__(self):
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        super().__init__(["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""])

    def start(self):
        super().start()
        wait_until(lambda: "Ready to accept" in self.log, "Redis")


class Worker(Process):
    def __init__(self, cache, redis, threads=1):
        env = environment(cache_dir=cache, redis_url=redis.url, workers=threads)
        super().__init__([*COMMAND, "worker"], env)
        wait_until(lambda: "Worker ready" in self.log, "the worker")
