"""serve, status and light, and the commands that hand their text over."""

import os
import re
import socket
import stat
import subprocess
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from service import wait_for
from tool import DOTCELL, WIRINGS, dotcell, python_with_dotcell, refusal, rows, state

HOST = socket.gethostname().split(".")[0]


def follow(*options):
    return subprocess.Popen([DOTCELL, "follow", *options], stdin=subprocess.PIPE, bufsize=0)


def on_device(script, *options):
    return state("run", "--strict", *options, "--", "sh", "-ec", script.replace("dotcell ", DOTCELL + " "))


def test_a_screen_stays_until_it_is_replaced_or_removed(serve):
    service = serve()
    dotcell("show", "--markup", "żółw {icon:heart}", "{bar:100:3}")
    service.shows("żółw ♥", "███")
    dotcell("show", "{second}")
    service.shows("{second}", "")
    dotcell("show", "--remove")
    service.shows("", "")


def test_equals_take_turns_and_an_alert_comes_between(serve):
    service = serve("--rotate", "200ms")
    dotcell("show", "--screen", "low", "--priority", "background", "low")
    service.shows("low")
    for name in "ab":
        dotcell("show", "--screen", name, name)
    for name in "aba":
        service.shows(name)
    dotcell("show", "--screen", "fire", "--priority", "alert", "--for", "1s", "fire")
    service.shows("fire")
    service.shows("b")
    firsts = [screen[0] for screen in service.screens()]
    assert firsts.count("fire") == firsts.count("low") == 1


def test_the_screen_of_follow_goes_with_it(serve):
    service = serve()
    dotcell("show", "--priority", "background", "rest")
    with follow() as program:
        program.stdin.write(b"one\ntwo\nthree\n")
        service.shows("two", "three")
    service.shows("rest", "")


def test_a_marquee_starts_at_its_start(serve):
    service = serve()
    dotcell("show", "--marquee", "abcdefghijklmnopqrstuvwxyz")
    wait_for(lambda: ["cdefghijklmnopqr", ""] in service.screens())
    dotcell("show", "--marquee", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
    wait_for(lambda: service.screens()[-1][0].isupper())
    assert next(screen[0] for screen in service.screens() if screen[0].isupper()) == "ABCDEFGHIJKLMNOP"


def test_another_screen_costs_only_the_difference(serve):
    def bytes_for(*screens):
        service = serve("--heal", "off", "--bus", "parallel8")
        for name, text in enumerate(screens):
            dotcell("show", "--screen", str(name), "--priority", "alert", text)
            service.shows(text)
        return service.stop()["bus_bytes"]
    assert bytes_for("Room 21.5", "Room 21.6") - bytes_for("Room 21.5") == 2


def test_the_light_holds_whatever_comes(serve):
    service = serve("--bus", "pcf8574")
    dotcell("light", "off")
    dotcell("show", "--backlight", "on", "night")
    service.shows("night")
    assert service.stop()["backlight"] == 0


@pytest.mark.parametrize("module, bus", [("1602", "pcf8574"), ("1602", "mcp23008"), ("1602", "mcp23017"),
                                         ("aip31068-16x2", "i2c"), ("cfa634", "serial")])
def test_light_alone_keeps_the_text(module, bus):
    for words, percent in (("off", 0), ("off on", 100)):
        script = f"dotcell show --bus {bus} żółw; for w in {words}; do dotcell light --bus {bus} $w; done"
        shown = on_device(script, "-m", module, "--bus", bus)
        assert (shown["text"][0], shown["backlight"], shown["display_on"]) == ("żółw", percent, True)


@pytest.mark.parametrize("module, bus", WIRINGS[:5] + WIRINGS[-3:])
def test_commands_find_the_service_by_its_device(module, bus):
    shown = on_device(f"""dotcell serve --bus {bus} --socket sock & while [ ! -S sock ]; do sleep 0.05; done
        dotcell show --bus {bus} handed; dotcell show --bus {bus} --screen low --priority background low
        sleep 0.3; kill $!; wait $!""", "-m", module, "--bus", bus)
    assert shown["text"][0] == "handed" and not Path("sock").exists()


def test_an_unplugged_display_returns_with_the_latest_screen():
    shown = on_device("""dotcell serve --socket sock --seconds 5 & while [ ! -S sock ]; do sleep 0.05; done
        dotcell show before; sleep 1.6; dotcell show after; wait $!""", "--bus", "pcf8574", "--fault", "unplug@1.5s")
    assert shown["text"][0] == "after"


@pytest.mark.parametrize("command", ["status", "serve --socket sock", "follow <>fifo"])
@pytest.mark.parametrize("text, light", [("Halted", 100), ("", 0)])
def test_goodbye(command, text, light):
    os.mkfifo("fifo")
    shown = on_device(f"dotcell {command} --goodbye '{text}' & sleep 1; kill $!; wait $!", "--bus", "pcf8574")
    assert (shown["text"], shown["backlight"]) == ([text, ""], light)


def test_the_socket_is_for_the_group_and_a_stale_one_is_replaced(serve):
    first = serve()
    assert stat.S_IMODE(os.stat("sock").st_mode) == 0o660
    assert "already" in refusal("serve", status=1)
    with follow() as program:
        program.stdin.write(b"outlasts\n")
        first.shows("outlasts")
        first.kill()
        serve().shows("outlasts")


def test_clients_that_misbehave_hold_nobody_up(serve):
    service = serve()
    with socket.socket(socket.AF_UNIX) as half, socket.socket(socket.AF_UNIX) as deaf:
        half.connect("sock")
        half.sendall(b"dotcell 1\ntext half a li")
        deaf.connect("sock")
        deaf.sendall(b"nonsense\n" * 50000 + b"x" * 200000)
        dotcell("show", "\033[31mstill\x01 here")
        service.shows("still here")


@pytest.mark.parametrize("said", [b"", b"dotcell 1\n", b"dotcell 1\nshow 0 0 0 0 0 -1 -1 -1 -1 -1 -1 1 0 0 \n"])
def test_one_clients_idle_connections_lock_nobody_out(serve, said):
    service = serve()
    with follow() as program, ExitStack() as connections:
        program.stdin.write(b"was here first\n")
        service.shows("was here first")
        for _ in range(300):
            idle = connections.enter_context(socket.socket(socket.AF_UNIX))
            idle.connect("sock")
            with suppress(BrokenPipeError):
                idle.sendall(said)
        dotcell("show", "--priority", "alert", "--for", "500ms", "newcomer")
        service.shows("newcomer")
        service.shows("was here first")
        assert [screen[0] for screen in service.screens()][-3:] == ["was here first", "newcomer", "was here first"]


def test_python_hands_its_screen_over(serve):
    service = serve("-m", "20x4")
    assert python_with_dotcell("-c", "import dotcell; lcd = dotcell.Display(); lcd.show('{one}'); lcd.write('two', 17, 3);"
                               "print(lcd.cols)") == "20\n"
    service.shows("{one}", "", "", " " * 17 + "two")
    python_with_dotcell("-c", "import dotcell; dotcell.Display().remove()")
    service.shows("", "", "", "")


@pytest.mark.parametrize("arguments, status, words", [
    (["show", "--socket", "none", "x"], 1, "dotcell serve"), (["show", "--priority", "high", "x"], 2, "alert"),
    (["serve", "--socket", "x" * 200], 2, "too long"), (["serve", "--lcdproc", "70000"], 2, "13666"),
    (["serve", "--socket", "."], 2, "not a socket"), (["light", "101"], 2, "0 to 100"), (["light"], 2, "on, off"),
    (["status", "--items", "ip,fan"], 2, "temperature")])
def test_refusals(arguments, status, words):
    assert words in refusal(*arguments, status=status)


@pytest.mark.parametrize("module", ["8x2", "16x2", "20x4", "40x2", "40x4", "c162n", "cfa634"])
def test_status_starts_with_the_name(module):
    assert HOST[:6] in rows("status", "-m", module, "--strict")[0]


def test_status_shows_the_chosen_items_and_turns_pages(serve):
    assert re.fullmatch(r"Disk +\d+%.*\nMem +\d+%.*", "\n".join(rows("status", "--items", "disk,memory")))
    service = serve()
    with subprocess.Popen([DOTCELL, "status", "--items", "disk,load,memory"]) as program:
        wait_for(lambda: [screen for screen in service.screens() if screen[1].startswith("Mem")])
        time.sleep(0.1)
        program.terminate()
    service.shows("", "")


def test_uptime_and_cpu_show_only_when_named():
    assert re.fullmatch(r"Up( \d+[dhm])+\nCPU +\d+%.*", "\n".join(rows("status", "--items", "uptime,cpu")))
    assert not re.search("Up |CPU", "".join(rows("status", "-m", "40x4")))


@pytest.mark.parametrize("clear", ["\033[H\033[2J\033[3J", "\033[H\033[J", "\033c"])
def test_follow_takes_what_clear_prints(clear):
    assert rows("follow", stdin=f"old\nolder\n{clear}new\n") == ["new", ""]


def test_light_does_not_wait_for_ever():
    shown = on_device("dotcell status & sleep 1; ! dotcell light off; kill $!; wait $!", "--bus", "pcf8574")
    assert "dotcell serve" in shown["said"] and shown["backlight"] == 100
