"""--expect, --ignore, --frames and --gif."""

import json
from pathlib import Path

import pytest
from PIL import Image, ImageSequence
from tool import dotcell, refusal, state


def capture(*accesses):
    """Each is a time in ms, and an instruction or text."""
    lines = ["$timescale 1 us $end $var wire 1 r rs $end $var wire 1 e e $end $var wire 8 d d $end $enddefinitions $end #0 0e"]
    for ms, what in accesses:
        for index, byte in enumerate([what] if isinstance(what, int) else what.encode()):
            us = ms * 1000 + index * 500
            lines.append(f"#{us} {int(isinstance(what, str))}r b{byte:b} d #{us + 10} 1e #{us + 20} 0e")
    Path("c.vcd").write_text("\n".join(lines) + "\n")
    return ["replay", "c.vcd", "--start", "running"]


def frames(*arguments):
    lines = map(json.loads, dotcell(*arguments, "--frames", "-").stdout.splitlines())
    return [(line["time_us"] // 1000, line["rows"][0].rstrip()) for line in lines]


def test_expect_looks_at_its_time_or_at_any():
    replay = capture((100, "me@box"), (200, 0x01), (300, "two"), (400, 0x08))
    dotcell(*replay, "--expect", "me@box", "--expect", "me@box@199ms", "--expect", "t @300.4ms", "--expect", "two@0.39")
    assert "|me@box          |" in dotcell(*replay, "--expect", "two@150ms", status=4).said
    assert "display was off" in dotcell(*replay, "--expect", "two@1s", status=4).said
    assert "'three'" in dotcell(*replay, "--expect", "two", "--expect", "three", status=4).said


@pytest.mark.parametrize("command", [["show", "Привет"], ["follow"], ["run", "-m", "cfa634", "--", "sh", "-c", "echo Hi > {}"]])
def test_expect_in_every_command(command):
    text = "Привет" if "show" in command else "Hi"
    dotcell(command[0], "--expect", text, "--expect", text + "@8s", *command[1:], stdin="Hi\n")
    dotcell(command[0], "--expect", "Bye", *command[1:], stdin="Hi\n", status=4)


def test_a_time_after_the_end_is_refused():
    assert "--seconds 3" in refusal("show", "x", "--seconds", "2", "--expect", "x@3s")


def test_ignore_sets_aside_only_what_it_names():
    replay = [*capture((100, 0x01), (101, "x"), (200, 0xFF)), "--strict"]
    assert state(*replay, "--ignore", "busy", status=3)["rules"] == ["bad-address"]
    assert state(*replay, "--ignore", "busy,contrast", "--ignore", "bad-address")["said"] == ""


def test_frames_are_settled_screens_and_flicker():
    replay = capture((100, "Temp 21"), (200, 0x01), (203, "Temp 22"), (300, 0x01), (303, "other"), (400, 0x80), (401, "other"))
    assert frames(*replay) == [(0, ""), (104, "Temp 21"), (201, ""), (207, "Temp 22"), (306, "other")]


def test_a_screen_that_never_settles_is_still_recorded():
    replay = capture(*(each for n in range(1, 500) for each in ((4 * n, 0x80), (4 * n + 1, str(n)))))
    assert 7 <= len(frames(*replay)) <= 10


def test_healing_makes_no_frames():
    assert [row for _, row in frames("show", "--bus", "pcf8574", "steady", "--seconds", "20")] == ["", "steady"]


def test_the_gif_keeps_time():
    dotcell(*capture((500, "a"), (750, "b"), (800000, "c")), "--seconds", "801", "--gif", "run.gif")
    with Image.open("run.gif") as gif:
        pictures = [(frame.info["duration"], frame.convert("RGB").tobytes()) for frame in ImageSequence.Iterator(gif)]
        assert gif.info["loop"] == 0
    assert [duration for duration, _ in pictures] == [500, 250, 655350, 143900, 1000]
    assert len({pixels for _, pixels in pictures}) == 4


def test_a_screen_waits_for_its_glyphs():
    assert [row for _, row in frames("show", "-m", "cfa634", "--jpk", "--seconds", "3", "a żłćśńźąę") if row] == ["a żłćśńźąę"]
