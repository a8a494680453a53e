"""Loads `dotcell serve` under `dotcell run`, where the bus takes its real time, and gives each figure with its target."""

import os
import select
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

CLIENTS, ALERTS, IDLE_SECONDS = 100, 20, 10
NORMAL, ALERT = 2, 4


def card(text: str, priority: int, for_ms: int = 0) -> bytes:
    return f"text {text}\nshow 0 0 0 0 0 -1 -1 -1 -1 -1 -1 {priority} 0 {for_ms} \n".encode()


def connect(path: Path) -> socket.socket:
    client = socket.socket(socket.AF_UNIX)
    client.connect(str(path))
    client.sendall(b"dotcell 1\n")
    client.recv(99)
    return client


def kilobytes(pid: int) -> int:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") // 1024


def processor_seconds(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def slowest_alert(clients: list[socket.socket], alarm: socket.socket) -> float:
    """From sending an alert until the service says that the module has all of it."""
    slowest = sent_at = 0.0
    answers = b""
    start = time.monotonic()
    for tick in range(ALERTS * CLIENTS * 5):
        clients[tick % CLIENTS].sendall(card(f"client {tick % CLIENTS}\rupdate {tick}", NORMAL))
        if tick % (CLIENTS * 5) == 0:
            sent_at, answers = time.monotonic(), b""
            alarm.sendall(card("ALERT\rThe disk is full", ALERT, 200) + b"sync 0\n")
        while select.select([alarm], [], [], max(0, start + tick / (CLIENTS * 10) - time.monotonic()))[0]:
            answers += alarm.recv(99)
            if answers.count(b"\n") == 2:
                slowest = max(slowest, time.monotonic() - sent_at)
    return slowest


def update(client: socket.socket, count: int) -> None:
    for batch in range(count // 100):
        client.sendall(b"".join(card(f"{batch}\r{index}", ALERT) for index in range(100)))
        answers = 0
        while answers < 100:
            answers += client.recv(4096).count(b"\n")


def measure(dotcell: Path) -> Iterator[tuple[str, float, str, float]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "socket"
        with subprocess.Popen([dotcell, "run", "-m", "20x4", "--bus", "pcf8574", "--", dotcell, "serve", "--socket", path],
                              stdout=subprocess.DEVNULL) as run:
            try:
                time.sleep(1)
                alarm = connect(path)
                pid = alarm.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED)
                alarm.sendall(card("idle", NORMAL))
                alarm.recv(99)
                used = processor_seconds(pid)
                time.sleep(IDLE_SECONDS)
                yield "idle, and healing", 100 * (processor_seconds(pid) - used) / IDLE_SECONDS, "%", 1
                clients = [connect(path) for _ in range(CLIENTS)]
                yield "slowest alert among 100 clients", slowest_alert(clients, alarm) * 1000, "ms", 50
                update(alarm, 10000)
                before = kilobytes(pid)
                update(alarm, 1000000)
                yield "growth over a million updates", kilobytes(pid) - before, "KB", 64
            finally:
                run.terminate()
