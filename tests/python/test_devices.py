"""The package on emulated devices, under `dotcell run`."""

import pytest

BACKPACK = "-m 20x4 --bus pcf8574"
OPEN = "import dotcell, os, signal, threading, time; lcd = dotcell.Display('20x4', '/dev/i2c-1')\n"


@pytest.mark.parametrize("hardware, device", [(BACKPACK, "/dev/i2c-1"), ("-m 20x4", "gpio"), ("-m cfa634", None)])
def test_what_was_shown_arrives_without_close(run, hardware, device):
    shown = run(f"{hardware} --strict", f"import dotcell, os; lcd = dotcell.Display({hardware.split()[1]!r}, "
                f"{device!r} or os.environ['DOTCELL_DEVICE']); lcd.show('21.5', 'żółw')")
    assert shown["text"] == ["21.5", "żółw", "", ""]


def test_the_thread_heals_while_python_holds_the_gil(run):
    program = "lcd.show('steady'); import ctypes; ctypes.PyDLL(None).sleep(5); os._exit(0)"
    assert run(f"{BACKPACK} --fault power-loss@2.5s", OPEN + program)["text"][0] == "steady"


def test_unplugged_show_works_and_flush_raises(run):
    program = """
failures = 0
for count in range(300):
    lcd.show(count)
    try:
        lcd.flush()
    except OSError as error:
        failures += 'nothing answers' in str(error)
        lcd.show('while away')
        time.sleep(1)
        break
    time.sleep(0.02)
os._exit(not failures)"""
    assert run(f"{BACKPACK} --fault unplug@2s", OPEN + program)["text"][0] == "while away"


def test_ctrl_c_ends_a_wait_for_another_program(run):
    program = """
lcd.show('first'); lcd.flush()
second = dotcell.Display('20x4', '/dev/i2c-1')
second.show('second')
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    second.flush()
    os._exit(1)
except KeyboardInterrupt:
    lcd.close()"""
    assert run(BACKPACK, OPEN + program)["text"][0] == "second"


def test_threads_and_a_fork(run):
    program = """
def count(row):
    for number in range(40):
        lcd.field(number, row=row)
        lcd.flush()
threads = [threading.Thread(target=count, args=[row]) for row in range(4)]
[thread.start() for thread in threads]
if not os.fork():
    try:
        lcd.show('child')
    except RuntimeError:
        raise SystemExit(7)
assert os.waitstatus_to_exitcode(os.wait()[1]) == 7"""
    assert run(f"{BACKPACK} --strict", OPEN + program)["text"] == ["39"] * 4


RPLCD = "from dotcell.rplcd.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, charmap='A00')\n"


@pytest.mark.parametrize("calls, rows", [
    (r"lcd.write_string('a\nb\r\nc'); lcd.cursor_pos = (3, 18); lcd.write_string('ä°→')", ["→", " b", "c", " " * 18 + "ä°"]),
    (r"lcd.write_string('x' * 20 + '\r\nnext€!')", ["x" * 20, "next !", "", ""]),
    (r"lcd.auto_linebreaks = False; lcd.write_string('x' * 20 + 'on')", ["x" * 20, "", "on", ""]),
    (r"lcd.text_align_mode = 'right'; lcd.cursor_pos = (0, 1); lcd.write_string('abc')", ["ba", " " * 19 + "c", "", ""]),
    (r"lcd.write_string('gone'); lcd.clear(); lcd.write_string('moved'); lcd.shift_display(2)", ["  moved", "", "", ""]),
    (r"lcd.write_string('abc' * 3000); lcd.close(clear=True)", ["", "", "", ""])])
def test_rplcd_calls(run, calls, rows):
    assert run(f"{BACKPACK} --strict", RPLCD + calls)["text"] == rows


def test_rplcd_glyphs_and_modes(run):
    shown = run(BACKPACK, RPLCD + r"lcd.create_char(1, [17] * 8); lcd.write_string('\x01'); lcd.cursor_mode = 'line'; "
                "lcd.backlight_enabled = False")
    assert shown["dots"][0][:5] == "#...#" and shown["cursor"]["underline"] and shown["backlight"] == 0


SERVICE = """import os, subprocess, time
command = os.readlink(f'/proc/{os.getppid()}/exe')
service = subprocess.Popen([command, 'serve', '--socket', 'sock', '--rotate', '60s'])
while not os.path.exists('sock'): time.sleep(0.02)
"""


@pytest.mark.parametrize("module, options, calls", [
    ("20x4", "", r"lcd.write_string('x' * 25 + 'ß{}\\'); lcd.cursor_pos = (3, 2); lcd.cursor_mode = 'line'"),
    ("20x4", "", r"[lcd.create_char(n, [n + 9] * 8) for n in range(8)]; [lcd.write(n) for n in range(16)]"),
    ("20x4", "", r"lcd.write_string('a\r\nb\r\nc\r\nd'); lcd.shift_display(-3); lcd.backlight_enabled = False"),
    ("20x4", "", r"lcd.write_string('hidden'); lcd.display_enabled = False"),
    ("16x1", "cols=8, rows=2", r"lcd.write_string('split in halves')"),
    ("8x1", "cols=8, rows=1", r"lcd.write_string('one line'); lcd.shift_display(2)")])
def test_rplcd_shows_the_same_through_a_service(run, module, options, calls):
    program = f"from dotcell.rplcd.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, {options})\n{calls}"
    direct, served = (run(f"-m {module} --bus pcf8574 --strict", start + program) for start in ("", SERVICE))
    assert (served["dots"], served["backlight"]) == (direct["dots"], direct["backlight"])


@pytest.mark.parametrize("end, text", [("lcd.close()", "mine"), ("lcd.close(clear=True)", "other"), ("lcd.clear()", "other")])
def test_an_rplcd_screen_that_is_left_blank_gives_way_in_a_service(run, end, text):
    program = f"""{SERVICE}{RPLCD}lcd.write_string('mine'); subprocess.run([command, 'show', 'other'])
{end}; del lcd; time.sleep(0.5)"""
    assert run(BACKPACK, program)["text"][0] == text


@pytest.mark.parametrize("program", [f"{SERVICE}{RPLCD}service.terminate(); service.wait()\n{RPLCD}",
                                     f"{RPLCD}lcd.close()\n{SERVICE}"], ids=["service has gone", "service has come"])
def test_rplcd_chooses_again_between_the_device_and_a_service(run, program):
    assert run(BACKPACK, program + "lcd.write_string('arrives'); lcd.flush()")["text"][0] == "arrives"


@pytest.mark.parametrize("hardware, opening", [
    ("--bus mcp23008", "i2c.CharLCD('MCP23008', 0x20, cols=16, rows=2)"),
    ("--bus mcp23017 --backpack adafruit", "i2c.CharLCD('MCP23017', 0x20, {'gpio_bank': 'B'}, cols=16, rows=2)"),
    ("--pins rs=22,rw=24,e=23,d4=9,d5=25,d6=11,d7=8,bl=-4",
     "gpio.CharLCD(gpio.BOARD, 15, 18, 16, [21, 22, 23, 24], 7, cols=16, rows=2)"),
    ("--bus parallel8", "gpio.CharLCD(11, 25, None, 24, [5, 6, 12, 13, 23, 17, 18, 22], cols=16, rows=2, compat_mode=True)")])
def test_rplcd_wirings(run, hardware, opening):
    shown = run(f"{hardware} --strict", f"from dotcell.rplcd import gpio, i2c; {opening}.write_string('one\\r\\ntwo')")
    assert shown["text"] == ["one", "two"] and shown["backlight"] == 100


def test_a_light_that_is_in_doubt_gives_a_warning(run):
    """The emulated light is disguised by a change to a register that identifies it."""
    program = """
import dotcell, fcntl, os, warnings
bus = os.open('/dev/i2c-1', os.O_RDWR); fcntl.ioctl(bus, 0x0703, 0x62); os.write(bus, bytes([9, 0x42]))
with warnings.catch_warnings(record=True) as caught, dotcell.Display('aip31068', '/dev/i2c-1') as lcd:
    lcd.show('text')
assert 'light-address' in str(caught[0].message)"""
    assert run("-m aip31068", program)["text"][0] == "text"


@pytest.mark.parametrize("gentle", [False, True])
def test_rplcd_takes_gentle_healing(run, gentle):
    """Only the usual healing brings a module back into 4-bit mode after a loss of power."""
    program = (f"from dotcell.rplcd.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, gentle_healing={gentle})\n"
               "lcd.write_string('steady'); import time; time.sleep(4)")
    assert (run(f"{BACKPACK} --fault power-loss@1.5s", program)["text"][0] == "steady") != gentle
