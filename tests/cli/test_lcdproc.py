"""LCDproc's protocol. The rows and replies are those of LCDd 0.5.9, which one test runs."""

import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from service import Client, free_port, wait_for
from tool import dotcell, need, state

WIDGETS = ["screen_add s", "widget_add s t title", "widget_set s t {My box}", "widget_add s a string",
           'widget_set s a 2 2 "say \\"hi\\""', "widget_add s h hbar", "widget_set s h 12 2 15",
           "widget_add s c scroller", "widget_set s c 1 3 10 3 m 2 short", "widget_add s f frame",
           "widget_set s f 3 4 8 4 6 1 v 1", "widget_add s i string -in f", "widget_set s i 1 1 framed",
           "widget_add s b icon", "widget_set s b 12 3 Block_filled"]
ROWS = ["██ My box ██████████", ' say "hi"  ███', "short      █", "  framed"]


def test_widgets(serve):
    service = serve("-m", "20x4")
    client = Client(service.port)
    assert client.greeting == "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8"
    client.tell(*WIDGETS)
    service.shows(*ROWS)
    client.tell("widget_add s v vbar", "widget_set s v 20 4 16")  # which LCDd cannot show beside an hbar
    service.shows(*ROWS[:2], *(row.ljust(19) + "█" for row in ROWS[2:]))
    client.close()
    service.shows("", "", "", "")


def test_lcdd_draws_the_same():
    need("LCDd")
    port = free_port()
    drivers = next(Path("/usr/lib").glob("**/lcdproc/hd44780.so")).parent
    user = subprocess.check_output(["id", "-un"], text=True).strip()
    Path("conf").write_text(f"[server]\nDriverPath={drivers}/\nDriver=hd44780\nBind=127.0.0.1\nPort={port}\nUser={user}\n"
                            "ServerScreen=no\nHeartbeat=off\n[hd44780]\nDevice=/dev/i2c-1\nConnectionType=i2c\nPort=0x27\n"
                            "Size=20x4\ni2c_line_RS=1\ni2c_line_RW=2\ni2c_line_EN=4\ni2c_line_BL=8\n"
                            + "".join(f"i2c_line_D{bit}={1 << bit}\n" for bit in range(4, 8)))
    assert state("run", "-m", "20x4", "--bus", "pcf8574", "--", sys.executable, "-c", f"""
import socket, subprocess, time
server = subprocess.Popen(["LCDd", "-f", "-r", "1", "-c", "conf"])
while (client := socket.socket()).connect_ex(("127.0.0.1", {port})) and server.poll() is None:
    time.sleep(0.1)
client.sendall({chr(10).join(["hello", *WIDGETS, ""]).encode()})
time.sleep(4)
server.kill()""")["text"] == ROWS


@pytest.mark.parametrize("text", ["café {x}".encode(), "café {x}".encode("latin-1")])
def test_text_is_text_in_either_encoding(serve, text):
    service = serve()
    client = Client(service.port)
    client.tell("screen_add s", "widget_add s w string", b'widget_set s w 1 1 "' + text + b'\x01!"')
    service.shows("café {x} !")


@pytest.mark.parametrize("text, row", [(b"\xff\xff", "██"), (b"\xe9\xff", "é█"), ("é".encode() + b"\xff", "é█"),
                                       ("ÿ".encode(), "ÿ")])
def test_byte_255_is_a_full_block(serve, text, row):
    service = serve()
    client = Client(service.port)
    client.tell("screen_add s", "widget_add s w string", b"widget_set s w 1 1 " + text)
    service.shows(row)


@pytest.mark.parametrize("end", [b"\0", b"\r", b"\r\n", b"\n\0"])
def test_a_nul_or_a_cr_ends_a_line(serve, end):
    service = serve()
    client = Client(service.port)
    client.socket.sendall(end.join([b"screen_add s", b"widget_add s w string", b"widget_set s w 1 1 text", b"noop", b""]))
    replies = iter(client.read, "noop complete")
    assert [reply for reply in replies if reply != "listen s"] == ["success"] * 3
    service.shows("text")


def test_priorities_listen_and_ignore(serve):
    service = serve()
    client = Client(service.port)
    for name in "ab":
        client.tell(f"screen_add {name}", f"screen_set {name} -duration 2", f"widget_add {name} w string",
                    f"widget_set {name} w 1 1 {name}")
    for event in ("listen b", "listen a", "ignore a"):
        client.hears(event)
    client.tell("screen_set a -priority foreground", "screen_set a -cursor under", "screen_set a -cursor_x 5",
                "screen_set a -backlight off")
    dotcell("show", "--priority", "alert", "--for", "500ms", "alert")
    service.shows("alert")
    service.shows("a")
    final = service.stop()
    assert final["cursor"] == {"col": 4, "row": 0, "underline": True, "blink": False} and final["backlight"] == 0


def test_keys_come_from_the_shield(serve):
    client = Client(serve("--bus", "mcp23017", "--key", "up@2s", "--key", "select@2.5s").port)
    client.tell("client_add_key -exclusively Up Enter")
    client.hears("key Up")
    client.hears("key Enter")


def test_refusals_leave_the_client_working(serve):
    client = Client(serve().port)
    client.tell("screen_add s")
    for line, words in (("menu_add_item x", "no menus"), ("bogus", "Invalid command"), ("screen_del x", "Unknown screen"),
                        ('screen_add "x', "parse"), ("widget_add s w dial", "widget type"), ("x" * 9000, "8192")):
        reply = client.ask(line)
        assert reply.startswith("huh? ") and words in reply
    client.tell(*(f"widget_add s {n} string" for n in range(1024)))
    assert "1024" in client.ask("widget_add s more string")
    client.tell(*(f"screen_add {n}" for n in range(1023)))
    assert "1024" in client.ask("screen_add more")


def test_too_many_clients_are_told(serve):
    service = serve()
    clients = [Client(service.port) for _ in range(256)]
    assert [client.ask("noop") for client in clients] == ["noop complete"] * 256
    assert "256" in Client(service.port).greeting
    dotcell("show", "room for me")
    service.shows("room for me")


@pytest.mark.parametrize("said, pause, closed", [(b"", 0, 0), (b"hello\nscreen_add s\n", 2.5, 0),
                                                 (b"hello\nscreen_add s\nwidget_add s w title\n", 2.5, -1)])
def test_idle_connections_give_way_to_a_new_client(serve, said, pause, closed):
    service = serve()
    first = Client(service.port)
    first.tell("screen_add s", "widget_add s w string")
    idle = [socket.create_connection(("127.0.0.1", service.port)) for _ in range(255)]
    for connection in idle:
        connection.sendall(said)
    time.sleep(pause)
    assert Client(service.port).greeting.startswith("connect")
    assert b"make room" in idle[closed].makefile("rb").read()
    first.tell("screen_del s")


def test_debians_client(serve):
    need("lcdproc")
    service = serve("-m", "20x4")
    with subprocess.Popen(["lcdproc", "-f", "-c", "/dev/null", "-s", "127.0.0.1", "-p", str(service.port), "C"]) as client:
        try:
            wait_for(lambda: [screen for screen in service.screens() if screen[1].startswith("Usr")])
        finally:
            client.terminate()
