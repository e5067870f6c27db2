"""A slow link between the browser and a server on loopback, which also counts its bytes."""

import asyncio
import contextlib
import threading
import time

DOWN, UP = 2e6 / 8, 1e6 / 8  # bytes a second, shared by all connections
ROUND_TRIP = 0.040
CHUNK = 4096


class Direction:
    def __init__(self, rate):
        self.rate, self.free_at, self.bytes = rate, 0.0, 0

    async def carry(self, reader, writer):
        loop = asyncio.get_running_loop()
        with contextlib.suppress(OSError):
            while chunk := await reader.read(CHUNK):
                self.bytes += len(chunk)
                self.free_at = max(self.free_at, time.monotonic()) + len(chunk) / self.rate
                loop.call_at(self.free_at + ROUND_TRIP / 2, writer.write, chunk)
                # A little is queued ahead, or a late wake-up would leave the link idle.
                await asyncio.sleep(self.free_at - time.monotonic() - 0.01)
        await asyncio.sleep(ROUND_TRIP)
        writer.close()


class SlowLink(contextlib.AbstractContextManager):
    def __init__(self, port):
        self.target, self.down, self.up = port, Direction(DOWN), Direction(UP)
        self.loop = asyncio.new_event_loop()
        self.server = self.loop.run_until_complete(asyncio.start_server(self.join, "127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.server.sockets[0].getsockname()[1]}"
        threading.Thread(target=self.loop.run_forever, daemon=True).start()

    @property
    def bytes(self):
        return self.down.bytes + self.up.bytes

    async def join(self, reader, writer):
        await asyncio.sleep(ROUND_TRIP)  # TCP's handshake
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self.target)
        await asyncio.gather(self.up.carry(reader, far_writer), self.down.carry(far_reader, writer))

    def __exit__(self, *_):
        self.loop.call_soon_threadsafe(self.server.close)
