"""Text arrives however a program ends, forks or reopens its display."""

import pytest

BACKPACK = "-m 16x2 --bus pcf8574 --strict"
IMPORTS = "import atexit, multiprocessing, os, signal, subprocess, sys, threading, time\n"
RPLCD = IMPORTS + """from dotcell.rplcd.i2c import CharLCD
def make(**options): return CharLCD('PCF8574', 0x27, cols=16, rows=2, **options)
def put(lcd, text): lcd.clear(); lcd.write_string(text)
"""
DISPLAY = IMPORTS + """import dotcell
def make(): return dotcell.Display('16x2', '/dev/i2c-1')
def put(lcd, text): lcd.show(text)
"""
OWNER = """
class Owner:
    def __init__(self): self.lcd = make(); put(self.lcd, 'first')
    def __del__(self): put(self.lcd, 'last')
"""
SHOW = "subprocess.run([os.readlink(f'/proc/{os.getppid()}/exe'), 'show', 'other'], timeout=20)"
ENDINGS = {
    "handler registered before": "atexit.register(lambda: put(lcd, 'last')); lcd = make(); put(lcd, 'first')",
    "handler registered after": "lcd = make(); put(lcd, 'first'); atexit.register(put, lcd, 'last')",
    "opened in a handler": "atexit.register(lambda: put(make(), 'last'))",
    "__del__ at exit": OWNER + "owner = Owner()",
    "__del__ in a cycle": OWNER + "import gc; owner = Owner(); owner.me = owner; del owner; gc.collect(); os._exit(0)",
    "__del__ in a cycle at exit": OWNER + "owner = Owner(); owner.me = owner",
    "kept by a daemon thread": "lcd = make(); threading.Thread(target=lambda kept: time.sleep(99), args=[lcd], daemon=True)"
                               ".start(); put(lcd, 'last')",
    "signal handler": "lcd = make(); signal.signal(signal.SIGALRM, lambda *_: (put(lcd, 'last'), sys.exit())); "
                      "signal.setitimer(signal.ITIMER_REAL, 0.2)\nwhile True: put(lcd, 'first')",
    "ctrl-c": "if os.fork(): os.wait(); sys.exit()\nlcd = sys.kept = make(); put(lcd, 'last'); raise KeyboardInterrupt",
}
BOTH = pytest.mark.parametrize("api", [RPLCD, DISPLAY], ids=["rplcd", "display"])


def rows(run, program, hardware=BACKPACK):
    shown = run(hardware, program)
    assert "Error" not in shown["said"] and "dotcell:" not in shown["said"]
    return shown["text"]


@BOTH
@pytest.mark.parametrize("ending", ENDINGS)
def test_the_last_text_arrives(run, api, ending):
    assert rows(run, api + ENDINGS[ending]) == ["last", ""]


@BOTH
@pytest.mark.parametrize("method, opening, job", [
    ("fork", "", "lcd = make(); put(lcd, 'last')"), ("spawn", "", "lcd = make(); put(lcd, 'last')"),
    ("fork", "", "lcd = make(); threading.Timer(0.3, put, [lcd, 'last']).start()"),
    ("fork", "", "threading.Timer(0.3, lambda: put(kept.append(make()) or kept[0], 'last')).start()"),
    ("forkserver", "if multiprocessing.current_process().name == 'child': lcd = make()", "put(lcd, 'last')")])
def test_the_last_text_of_a_multiprocessing_child_arrives(run, api, method, opening, job, tmp_path):
    (tmp_path / "main.py").write_text(f"""{api}kept = []
{opening}
def job():
    global lcd
    {job}
if __name__ == '__main__':
    context = multiprocessing.get_context('{method}')
    context.set_forkserver_preload([])
    child = context.Process(target=job, name='child'); child.start(); child.join(); sys.exit(child.exitcode)""")
    assert rows(run, "import os, sys; os.execv(sys.executable, [sys.executable, 'main.py'])") == ["last", ""]


@BOTH
def test_a_forked_child_does_not_keep_the_lock(run, api):
    program = """lcd = make(); put(lcd, 'first')
if not os.fork(): time.sleep(99)
lcd.close()
"""
    assert rows(run, api + program + SHOW) == ["other", ""]


@pytest.mark.parametrize("end", ["os._exit(0)", "os.execv('/bin/true', ['true'])"])
@pytest.mark.parametrize("call, text, light", [("put(lcd, 'last')", "last", 100), ("lcd.clear()", "", 100),
                                               ("lcd.backlight_enabled = False", "first", 0)])
def test_each_rplcd_call_has_arrived_when_it_returns(run, end, call, text, light):
    shown = run(BACKPACK, f"{RPLCD}lcd = make(); put(lcd, 'first'); {call}; {end}")
    assert (shown["text"][0], shown["backlight"]) == (text, light)


def test_rplcd_works_after_close(run):
    shown = run(BACKPACK, RPLCD + "lcd = make(); put(lcd, 'one'); lcd.close(); lcd.close(); lcd.write_string(' two'); "
                "lcd.close(); lcd.backlight_enabled = False")
    assert (shown["text"][0], shown["backlight"]) == ("one two", 0)


@pytest.mark.parametrize("options", ["", "gentle_healing=True"])
def test_a_second_rplcd_object_clears_and_both_work(run, options):
    shown = run(BACKPACK, RPLCD + f"""old = make(backlight_enabled=False); old.cursor_mode = 'line'; put(old, 'to be cleared')
new = make({options}); new.write_string('new'); old.cursor_pos = (1, 0); old.write_string('old')""")
    assert (shown["text"], shown["backlight"], shown["cursor"]["underline"]) == (["new", "old"], 100, False)


@pytest.mark.parametrize("end", ["", "import gc; app.me = app; del app; gc.collect()"])
def test_a_second_rplcd_object_can_be_made_in_a_del(run, end):
    program = f"""class App:
    def __init__(self): self.lcd = make(); put(self.lcd, 'first')
    def __del__(self): make().write_string('last')
app = App(); {end}"""
    assert rows(run, RPLCD + program) == ["last", ""]


@pytest.mark.parametrize("use", ["put(make(), 'first')", "import gc; owner = Owner(); owner.me = owner; del owner; gc.collect()",
                                 "lcd = make(); lcd.close()\nif not os.fork(): put(lcd, 'child'); time.sleep(99)\n"
                                 "time.sleep(0.5); lcd.close()"])
def test_the_device_is_free_once_rplcd_objects_are_gone_or_closed(run, use):
    assert rows(run, f"{RPLCD}{OWNER}{use}\n{SHOW}") == ["other", ""]


def test_a_childs_own_rplcd_object_shares_the_display_with_its_parent(run):
    program = """lcd = make(); lcd.close()
if not os.fork(): mine = make(); mine.write_string('child'); time.sleep(99)
time.sleep(1); lcd.cursor_pos = (1, 0); lcd.write_string('parent')"""
    assert rows(run, RPLCD + program) == ["child", "parent"]


def test_a_second_rplcd_object_on_pins(run):
    make = "gpio.CharLCD(gpio.BCM, 25, None, 24, [23, 17, 18, 22], cols=16, rows=2)"
    program = f"from dotcell.rplcd import gpio; one = {make}; one.create_char(0, [31] * 8); {make}.write_string('new\\0')"
    assert rows(run, program, "--strict") == ["new█", ""]


def test_parent_and_child_share_an_rplcd_object(run):
    program = """lcd = make(); put(lcd, 'parent')
def job(): lcd.cursor_pos = (1, 0); lcd.write_string('child')
child = multiprocessing.get_context('fork').Process(target=job); child.start(); child.join()
lcd.cursor_pos = (0, 7); lcd.write_string('again'); time.sleep(4)"""
    assert run("-m 16x2 --bus pcf8574 --fault power-loss@2s", RPLCD + program)["text"] == ["parent again", "child"]


def test_a_child_goes_on_after_its_parent(run):
    program = """if os.fork(): os.wait(); time.sleep(2); sys.exit()
lcd = make(); put(lcd, 'parent')
if os.fork(): os._exit(0)
for letter in ' child': lcd.write_string(letter)"""
    assert rows(run, RPLCD + program) == ["parent child", ""]


@pytest.mark.parametrize("before", ["", "lcd.close()"], ids=["parent sends", "child sends"])
def test_killing_a_child_that_writes_hangs_nobody(run, before):
    program = f"""lcd = make()
def job():
    while True: put(lcd, 'x' * 20)
for count in range(12):
    {before}
    child = multiprocessing.get_context('fork').Process(target=job); child.start()
    time.sleep(0.1 + count * 0.007); child.kill(); child.join()
put(lcd, 'last')"""
    assert run("-m 16x2 --bus pcf8574", RPLCD + program)["text"] == ["last", ""]


def test_a_thread_that_keeps_writing_does_not_hang_a_fork_or_the_exit(run):
    program = OWNER + """import types
module = sys.modules['module'] = types.ModuleType('module')
module.owner = Owner()
def spin(lcd):
    while True: lcd.write_string('\\r' * 2000)
threading.Thread(target=spin, args=[module.owner.lcd], daemon=True).start()
for _ in range(5):
    if not os.fork(): put(module.owner.lcd, 'child'); os._exit(0)
    os.wait()"""
    assert rows(run, RPLCD + program) == ["last", ""]


def test_rplcd_heals_while_it_is_written_to_without_a_pause(run):
    program = """lcd = make(); put(lcd, 'steady')
end = time.monotonic() + 4.5
while time.monotonic() < end: lcd.cursor_pos = (1, 0); lcd.write_string(f'{time.monotonic() % 1:.6f}')"""
    assert run("-m 16x2 --bus pcf8574 --fault power-loss@2s", RPLCD + program)["text"][0] == "steady"
