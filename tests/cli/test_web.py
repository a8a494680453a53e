"""The playground, in headless Chromium, from a file."""

import base64
import io
import json
import os
import shlex
import shutil
import subprocess
import sys
import urllib.parse
from pathlib import Path

import pytest
from PIL import Image, ImageChops
from service import wait_for
from tool import BUILD, LIBRARY_FLAGS, ROOT, dotcell, need, python_with_dotcell, state

from build_sketch import build_sketch  # isort: skip

NASTY = "\"a\" 'b' \\n $(c) `d`\n??/ %s {x} */ <b>&"
GLYPHS = "".join(f"{{glyph:{n:02x}001f0000000000}}" for n in range(1, 8))


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    need("clang", "wasm-ld", "chromedriver", "import selenium")
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    folder = tmp_path_factory.mktemp("web")
    subprocess.run([sys.executable, ROOT / "scripts/build_web.py", folder], check=True)
    options = webdriver.ChromeOptions()
    for argument in ("--headless=new", "--no-sandbox", "--window-size=1200,900", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(argument)
    options.add_experimental_option("prefs", {"download.default_directory": str(folder)})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        driver.address, driver.folder = (folder / "index.html").as_uri(), folder
        yield driver


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, fragment="", **settings):
        self.browser.get("about:blank")
        self.browser.get(f"{self.browser.address}#{fragment or urllib.parse.urlencode(settings)}")
        wait_for(lambda: self.text("#rows"))

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def click(self, selector):
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'end'})", self.find(selector))
        self.find(selector).click()

    def text(self, selector):
        return self.find(selector).get_property("textContent")

    def rows(self):
        return [row.rstrip() for row in self.text("#rows").split("\n")]

    def code(self, language):
        self.click(f"[data-language={language}]")
        return self.text("#code")

    def picture(self):
        address = self.browser.execute_script("return document.getElementById('glass').toDataURL()")
        return Image.open(io.BytesIO(base64.b64decode(address.split(",")[1])))


@pytest.fixture
def page(browser):
    yield Page(browser)
    assert browser.get_log("browser") == []


def test_typing_shows_and_the_address_keeps_it(page):
    page.open(module="1602", text="", align="right", color="1c3cdc")
    page.find("#text").send_keys("café & +\n100%")
    assert page.rows() == ["        café & +", "            100%"]
    wait_for(lambda: "100%25" in page.browser.current_url)
    before = page.picture().tobytes()
    page.open(page.browser.current_url.split("#")[1])
    assert page.picture().tobytes() == before and not page.find("#message").is_displayed()


def test_the_saved_picture_is_the_commands(page):
    page.open(module="cfa634-tmi", text="żółw {bar:42:9}")
    page.click("#save")
    wait_for((page.browser.folder / "cfa634.png").exists)
    dotcell("show", "-m", "cfa634-tmi", "--markup", "żółw {bar:42:9}", "--png", "own.png")
    saved, own = (Image.open(path).convert("RGBA") for path in (page.browser.folder / "cfa634.png", "own.png"))
    inside = (20, 20, own.width - 20, own.height - 20)  # a canvas rounds what is half transparent
    assert saved.size == own.size and max(map(max, ImageChops.difference(saved, own).crop(inside).getextrema())) <= 1


def test_where_characters_come_from(page):
    page.open(module="2004", text="\naáàâé\nèêíìî")
    assert [page.text(f"#from-{source}") for source in ("rom", "slot", "stand-in")] == ["a", "áàâéèêíì", "î as i"]


def test_the_chart_and_the_glyph_editor_by_keyboard_and_mouse(page):
    page.open(module="1602", text="", glyph="0" * 16)
    page.click("#chart [title$='0xDF']")
    page.click("#chart [title$='0x7B']")
    page.find("#dots button").send_keys(" \ue014\ue015 ")  # right and down
    page.click("#use-glyph")
    page.click("#dots button:last-child")
    assert page.find("#text").get_property("value") == "°{{{glyph:1008000000000001}" and page.rows()[0] == "°{▯"


def test_marquees_and_the_cursor_move(page):
    page.open(module="1602", text="abcdefghijklmnopqrstuvwxyz", long="marquee")
    wait_for(lambda: page.rows()[0][0] in "cdefgh")
    page.open(module="1602", text="a", cursor="blink")
    first = page.picture().tobytes()
    wait_for(lambda: page.picture().tobytes() != first)


@pytest.mark.parametrize("fault", ["stray-strobe", "power-loss"])
def test_a_fault_stays_until_healing_is_on(page, fault):
    page.open(module="1602", text="steady", heal="off")
    page.click(f"[data-fault={fault}]")
    page.click("#logging summary")
    wait_for(lambda: page.text("#log"))
    assert page.rows() != ["steady", ""]
    page.click("#heal")
    wait_for(lambda: page.rows() == ["steady", ""])


def test_a_capture_is_replayed(page):
    dotcell("show", "-m", "c162n", "--vcd", "wire.vcd", "captured")
    Path("junk.vcd").write_text("<b>junk</b>")
    page.open(text="mine")
    page.find("#file").send_keys(str(Path("junk.vcd").absolute()))
    wait_for(lambda: "cannot be replayed" in page.text("#message"))
    page.browser.execute_script("""const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], "<i>.vcd"));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""", Path("wire.vcd").read_text())
    wait_for(lambda: page.rows() == ["captured", ""])
    page.click("#close-capture")
    assert page.rows() == ["mine", "", "", ""]


@pytest.mark.parametrize("fragment, words", [
    ("module=<img src=x onerror=alert(1)>", "unknown module '<img"), ("rom=z&module=1602", "a00"), ("glyph=zz", "glyph"),
    ("bus=<b>", "no bus"),
    ("__proto__=1", "no setting"), ("color=%E0%A4%A", "damaged"), ("module=hd44780-99x9", "sizes")])
def test_a_bad_link_gets_a_message_and_a_working_page(page, fragment, words):
    page.open(fragment + "&text=<b>ok</b>")
    assert words in page.text("#message") and page.rows()[0] == "<b>ok</b>"
    assert page.browser.find_elements("css selector", "main img, main b") == []


def test_it_fits_a_phone_and_every_control_has_a_name(page):
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                 {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": True})
    page.open(module="40x4")
    width = page.browser.execute_script("return document.documentElement.scrollWidth")
    page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    controls = page.browser.find_elements("css selector", ".buttons > button, select, input, textarea")
    assert width <= 340 and all(control.accessible_name for control in controls if control.is_displayed())


@pytest.mark.parametrize("settings", [
    {"module": "2004", "text": NASTY + "\n{big:1:2}{vbar:70:2}ガ\t|"},
    {"module": "nhd-0216k1z", "text": NASTY, "markup": "off", "rom": "a02", "cursor": "underline"},
    {"module": "c220x04", "bus": "pcf8574", "text": "{icon:bell}é" + GLYPHS + "ż\n{bar:33:5}"},
    {"module": "1604", "rom": "cyrillic", "text": "Привет, мир! {glyph:000a1f1f0e040000} -x\n\né {spark:9,50}", "long": "wrap"},
    {"module": "1601", "text": "one two é three"},
    {"module": "4004", "text": "-a\nżółw\n\n{bar:42:30}", "align": "center"},
    {"module": "4004", "bus": "pcf8574", "text": "{big:12:34}"},
    {"module": "c162n", "text": "A \"long\" row that scrolls\náàâéèêíì", "long": "marquee"},
    {"module": "cfa634", "text": NASTY + "\n{bar:42:9}ż {icon:heart}{glyph:000a1f1f0e040000}"},
    {"module": "ws0010-16x2", "rom": "western1", "text": "Grüße"},
    {"module": "ws0010-20x2", "bus": "pcf8574", "text": "Grüße"},
    {"module": "2002", "bus": "mcp23008", "text": "Grüße"},
    {"module": "0802", "bus": "74hc595", "text": "Grüße"},
    {"module": "us2066-16x2", "bus": "parallel4", "text": "Grüße"},
    {"module": "us2066-20x4", "rom": "b", "text": NASTY},
    {"module": "st7036-16x3", "bus": "spi", "text": "Grüße\n{bar:42:9}ż\n{icon:bell}"},
    {"module": "st7036-20x2", "text": "Grüße"},
    {"module": "aip31068-16x2", "color": "ff8000", "text": "{right:9:21°C}"}], ids=lambda settings: settings["module"])
def test_the_code_gives_the_same_screen(page, settings):
    need("arduino-builder")
    page.open(**settings)
    rows = page.text("#rows").split("\n")
    shell, python, program, sketch = map(page.code, ("shell", "python", "c", "arduino"))
    script = 'dotcell() { shift; command dotcell show --json - "$@"; }\n' + shell
    wanted = json.loads(subprocess.check_output(["sh", "-c", script], env={**os.environ,
                                                                           "PATH": f"{BUILD}:{os.environ['PATH']}"}))
    assert wanted["rows"] == rows or "long" in settings

    Path("page.py").write_text(python + "    print(*lcd.glass.dots)\n")
    assert python_with_dotcell("page.py").splitlines()[-1].split() == wanted["dots"]

    Path("screen.c").write_text(program)
    subprocess.run(["cc", "-std=c11", "-Wall", "-Werror", "screen.c", *LIBRARY_FLAGS, "-o", "screen"], check=True)
    Path("Sketch").mkdir()
    Path("Sketch/Sketch.ino").write_text(sketch)
    firmware = build_sketch(Path("Sketch/Sketch.ino"), page.browser.folder / "sketch")
    for source in (program, sketch):
        words = shlex.split(source.split("With no module: dotcell ")[1].split("\n")[0])
        command = [firmware if word.endswith(".elf") else word for word in words]
        if settings.get("long") == "marquee":
            dotcell(command[0], "--seconds", "3", "--expect", wanted["rows"][0], "--expect", "row that scro", *command[1:])
            continue
        shown = state(command[0], "--strict", *(["--seconds", "2"] if source is sketch else []), *command[1:])
        assert (shown["dots"], shown.get("color")) == (wanted["dots"], wanted.get("color")), shown["rows"]
