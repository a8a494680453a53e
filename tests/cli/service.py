"""A service on the emulator, and clients of LCDproc's protocol."""

import json
import socket
import subprocess
import time
from pathlib import Path

from tool import DOTCELL


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Service:
    def __init__(self, *options):
        self.port = free_port()
        self.frames = Path(f"frames{self.port}")
        with self.frames.open("w") as frames:
            self.process = subprocess.Popen([DOTCELL, "serve", "--socket", "sock", "--lcdproc", str(self.port), "--strict",
                                             "--json", "state.json", "--frames", "-", *options], stdout=frames)
        wait_for(self.listens)

    def listens(self):
        with socket.socket(socket.AF_UNIX) as probe:
            return probe.connect_ex("sock") == 0

    def screens(self):
        lines = self.frames.read_text().split("\n")[:-1]
        return [[row.rstrip() for row in json.loads(line)["rows"]] for line in lines]

    def shows(self, *rows):
        wait_for(lambda: [screen[:len(rows)] for screen in self.screens()[-1:]] == [list(rows)])

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(20) == 0
        return json.loads(Path("state.json").read_text())


class Client:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=20)
        self.lines = self.socket.makefile("rb")
        self.events = []
        self.greeting = self.ask("hello")

    def read(self):
        return self.lines.readline().decode().rstrip("\n")

    def ask(self, line):
        self.socket.sendall((line.encode() if isinstance(line, str) else line) + b"\n")
        while (reply := self.read()).startswith(("listen", "ignore", "key")):
            self.events.append(reply)
        return reply

    def tell(self, *lines):
        assert [self.ask(line) for line in lines] == ["success"] * len(lines)

    def hears(self, event):
        while event not in self.events:
            self.events.append(self.read())
        self.events.clear()

    def close(self):
        self.lines.close()
        self.socket.close()
