"""The nearest drawable form of a marked Latin letter, or of a box or block character, from its Unicode name."""

import re
import unicodedata

from font_sheets import Characters

NEAREST_BLOCKS = [range(0x180, 0x2B0), range(0x1E00, 0x1F00), range(0x2500, 0x25A0)]
# The letters of phonetics and of old manuscripts, for which an AVR has no room.
PHONETIC_BLOCKS = [range(0x1D6C, 0x1D9B), range(0x2C60, 0x2C80), range(0xA740, 0xA7BA), range(0xAB31, 0xAB5B)]
LINES = {"L": "-", "R": "-", "LR": "-", "U": "|", "D": "|", "DU": "|", "DR": "┌", "DL": "┐", "RU": "└", "LU": "┘",
         "DRU": "├", "DLU": "┤", "DLR": "┬", "LRU": "┴", "DLRU": "┼"}
ARMS = {"LEFT": "L", "RIGHT": "R", "UP": "U", "DOWN": "D", "HORIZONTAL": "LR", "VERTICAL": "DU"}


def nearest_line(name: str) -> str:
    return LINES["".join(sorted({arm for word in name.split() for arm in ARMS.get(word, "")}))]


def with_one_mark(character: str, drawable: set[str]) -> str:
    """The mark that belongs to the letter is kept rather than a tone: ấ and ậ both become â."""
    base, *marks = list(unicodedata.normalize("NFD", character))
    marks.sort(key=lambda mark: mark not in "\u0302\u0306\u0308\u030a")
    forms = (unicodedata.normalize("NFC", base + mark) for mark in marks)
    return next((form for form in forms if form in drawable), base)


def named_letter(name: str) -> str:
    """As in LATIN SMALL LETTER TURNED A WITH HOOK. Of a digraph, the first letter."""
    match = re.match(r"LATIN (SMALL |CAPITAL )?(CAPITAL )?(LETTER|LIGATURE) (.* )?([A-Z]{1,2})( DIGRAPH)?$",
                     re.split(" WITH | PRECEDED | BAR$| ROTUNDA| EXTENSION", name)[0])
    if not match:
        return ""
    return match[5][0] if "CAPITAL" in name.split(" WITH ")[0] else match[5][0].lower()


def nearest_form(character: str, drawable: set[str], characters: Characters) -> str:
    """Empty if the character can be drawn as it is, or if nothing is near."""
    name = unicodedata.name(character)
    if character in drawable or character in dict(characters.alike):
        return ""
    if character in characters.near:
        return characters.near[character]
    if name.startswith("BOX DRAWINGS"):
        return nearest_line(name)
    form = with_one_mark(character, drawable)
    if form in drawable:
        return form
    return characters.near.get(form) or named_letter(unicodedata.name(form))
