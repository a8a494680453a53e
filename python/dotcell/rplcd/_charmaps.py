"""From text to the codes of a ROM. What it lacks is a space."""

from functools import lru_cache

from .. import _native

ROMS = {"A00": ("hd44780", "a00"), "A02": ("hd44780", "a02"), "ST0B": ("ws0010", "western2")}
# Other names for pictures that the ROMs have.
NAMESAKES = dict(zip("゛゜¤Ⱡϴ■↲♡ᴼ´ø", "ﾞﾟˣ£θ█↵♥°‘φ"))


@lru_cache(maxsize=1024)
def code_of(charmap: str, character: str) -> int:
    code = ord(character) if character < "\x08" else _native.rom_code(*ROMS[charmap], character)
    if code < 0 and character in NAMESAKES:
        code = _native.rom_code(*ROMS[charmap], NAMESAKES[character])
    return code if code >= 0 else ord(" ")
