"""What the service keeps when it is killed or restarted, and what it tells systemd."""

import json
import os
import socket
import subprocess
import time
from pathlib import Path

import pytest
from service import wait_for
from tool import DOTCELL, dotcell, state

SAVED = Path("sock.state")
BACKPACK = ["--bus", "pcf8574"]


def wait_until_saved(words):
    wait_for(lambda: SAVED.exists() and words.encode() in SAVED.read_bytes())


def restart(*options):
    """Runs a service for a moment, and returns what it showed."""
    return state("serve", *BACKPACK, "--seconds", "0.3", *options)


def test_a_killed_service_keeps_the_light_and_the_screens_that_stay(serve):
    first = serve(*BACKPACK)
    dotcell("show", "--screen", "gone", "--priority", "alert", "removed")
    dotcell("show", "--screen", "gone", "--remove")
    dotcell("show", "--screen", "low one", "--priority", "background", "beneath")
    dotcell("show", "--markup", "--align", "right", "żółw {icon:heart}", "end")
    with subprocess.Popen([DOTCELL, "follow", "--priority", "alert"], stdin=subprocess.PIPE, bufsize=0) as follower:
        follower.stdin.write(b"not kept\n")
        first.shows("not kept")
        dotcell("light", "off")
        wait_until_saved("light 0")
        first.kill()
        follower.kill()
    second = serve(*BACKPACK)
    second.shows("żółw ♥".rjust(16), "end".rjust(16))
    dotcell("show", "--remove")
    second.shows("beneath")
    assert second.stop()["backlight"] == 0


def test_a_time_limit_runs_on_while_the_service_is_down(serve):
    first = serve()
    dotcell("show", "--screen", "brief", "--priority", "alert", "--for", "1s", "brief")
    dotcell("show", "--for", "60s", "lasting")
    wait_until_saved("lasting")
    first.kill()
    time.sleep(1)
    assert restart()["text"][0] == "lasting"


def test_a_real_display_stays_dark_through_an_orderly_restart():
    script = """dotcell serve --socket sock & until [ -S sock ]; do sleep 0.05; done
        dotcell show kept; dotcell light off; kill $!; wait $!""".replace("dotcell", DOTCELL)
    dotcell("run", *BACKPACK, "--", "sh", "-ec", script)
    shown = state("run", *BACKPACK, "--frames", "frames", "--", DOTCELL, "serve", "--socket", "sock", "--seconds", "0.5")
    frames = [json.loads(line) for line in Path("frames").read_text().splitlines()]
    assert (shown["text"][0], shown["backlight"]) == ("kept", 0)
    assert not [frame for frame in frames if frame["display_on"] and frame["backlight"]]


def test_the_emulator_starts_afresh_after_an_orderly_stop(serve):
    service = serve(*BACKPACK)
    dotcell("show", "old")
    dotcell("light", "off")
    wait_until_saved("light 0")
    service.stop()
    shown = restart()
    assert (shown["text"][0], shown["backlight"], list(Path().glob("sock*"))) == ("", 100, [])


def test_only_the_light_outlasts_a_reboot(serve):
    service = serve(*BACKPACK)
    dotcell("show", "--priority", "alert", "Rebooting")
    dotcell("light", "off")
    wait_until_saved("light 0")
    service.kill()
    boot = Path("/proc/sys/kernel/random/boot_id").read_bytes().strip()
    SAVED.write_bytes(SAVED.read_bytes().replace(boot, b"an-earlier-boot"))
    shown = restart()
    assert (shown["text"][0], shown["backlight"]) == ("", 0)


@pytest.mark.parametrize("old, new", [(b"state 1", b"state 2"), (b"end\n", b""), (b"show 0", b"show 7"), (b"text", b"\0\0\0\0")])
def test_a_file_that_cannot_be_read_is_set_aside_whole(serve, old, new):
    service = serve(*BACKPACK)
    dotcell("light", "off")
    dotcell("show", "old")
    wait_until_saved("old")
    service.kill()
    damaged = SAVED.read_bytes().replace(old, new)
    SAVED.write_bytes(damaged)
    shown = restart()
    assert (shown["text"][0], shown["backlight"]) == ("", 100) and "sock.state.unread" in shown["said"]
    assert Path("sock.state.unread").read_bytes() == damaged


def test_a_save_that_fails_half_way_leaves_the_last_one(monkeypatch):
    monkeypatch.setenv("DOTCELL_SOCKET", "sock")
    command = f"trap '' XFSZ; ulimit -f 1; exec {DOTCELL} serve"  # No file can grow past 512 bytes.
    with subprocess.Popen(["sh", "-c", command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as service:
        try:
            wait_for(Path("sock").exists)
            dotcell("show", "short")
            wait_until_saved("short")
            dotcell("show", "--marquee", "long" * 500)
            assert b"cannot save" in service.stderr.readline()
        finally:
            service.kill()
    assert restart()["text"][0] == "short" and not Path("sock.state.new").exists()


def test_a_save_that_fails_is_tried_again(serve):
    serve(*BACKPACK)
    os.mkdir("sock.state.new")
    dotcell("light", "off")
    time.sleep(0.3)
    os.rmdir("sock.state.new")
    wait_until_saved("light 0")


def test_a_running_programs_screen_is_saved_seldom_and_at_its_end(serve):
    serve()
    with socket.socket(socket.AF_UNIX) as program:
        program.connect("sock")
        program.sendall(b"dotcell 1\n")
        for text in ("first", "second"):
            program.sendall(f"text {text}\nshow 0 0 0 0 0 -1 -1 -1 -1 -1 -1 2 1 0 clock\n".encode())
            time.sleep(0.3)
            wait_until_saved("first")
    wait_until_saved("second")


def test_the_state_goes_where_systemd_says(serve, monkeypatch):
    os.mkdir("kept")
    monkeypatch.setenv("STATE_DIRECTORY", "kept")
    service = serve()
    dotcell("show", "there")
    wait_for(Path("kept/sock.state").exists)
    service.kill()
    assert not SAVED.exists() and restart()["text"][0] == "there"


@pytest.mark.parametrize("name", ["notify", f"@dotcell-test-{os.getpid()}"])
def test_systemd_is_told_once_clients_can_connect(name, monkeypatch):
    monkeypatch.setenv("NOTIFY_SOCKET", name)
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(name.replace("@", "\0"))
        dotcell("serve", "--socket", "nowhere/sock", status=1)
        with pytest.raises(BlockingIOError):
            systemd.recv(99, socket.MSG_DONTWAIT)
        systemd.settimeout(20)
        with subprocess.Popen([DOTCELL, "serve", "--socket", "sock", "--json", "-"], stdout=subprocess.PIPE) as service:
            try:
                assert systemd.recv(99) == b"READY=1"
                dotcell("show", "--socket", "sock", "ready")
            finally:
                service.terminate()
            assert json.load(service.stdout)["rows"][0].startswith("ready")
