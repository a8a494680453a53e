"""From Python's strings to the library's text and markup."""

import re
import threading
import unicodedata

FIRST_GLYPH = 0x100000  # Unicode's last private plane
MOST_GLYPHS = 0xFFFE
GLYPH = re.compile("[\U00100000-\U0010fffd]")
UNENCODABLE = re.compile("[\ud800-\udfff]")

_characters: dict[str, str] = {}
_tags: dict[str, str] = {}
_lock = threading.Lock()


def glyph(*rows: str) -> str:
    """A character of your own, to use in any text. Give up to eight rows of five dots, with '.' or ' ' for unlit.

    They may also be the lines or words of one string.
    """
    if not all(isinstance(row, str) for row in rows):
        raise TypeError("a glyph's rows are strings, such as '.#.#.'; for a list, write glyph(*rows)")
    lines = rows[0].split() if len(rows) == 1 and len(rows[0]) > 5 else rows
    if not 1 <= len(lines) <= 8 or any(len(line) > 5 for line in lines):
        raise ValueError("a glyph is one to eight rows of up to five dots, such as '.#.#.'")
    dots = bytes(sum(16 >> col for col, dot in enumerate(line) if dot not in ". 0_") for line in lines)
    tag = "{glyph:%s}" % dots.ljust(8, b"\0").hex()
    with _lock:
        if tag not in _characters:
            if len(_characters) == MOST_GLYPHS:
                raise ValueError(f"a program can have {MOST_GLYPHS} different glyphs; for more, use {tag} markup")
            character = _characters[tag] = chr(FIRST_GLYPH + len(_characters))
            _tags[character] = tag
        return _characters[tag]


def plain(value: object) -> str:
    """With its accents composed, and without what C cannot be handed."""
    if isinstance(value, (bytes, bytearray, list, tuple)):
        raise TypeError(f"a row is a string or a number, not {type(value).__name__}; decode bytes, and unpack a list with *")
    return unicodedata.normalize("NFC", UNENCODABLE.sub("\ufffd", str(value)).replace("\0", ""))


def as_markup(text: str, is_markup: bool) -> str:
    if not is_markup:
        text = text.replace("{", "{{").replace("}", "}}")
    return GLYPH.sub(lambda found: _tags.get(found[0], found[0]), text)
