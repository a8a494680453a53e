"""Reads the dot pictures and character lists in font/."""

import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

FONT = Path(__file__).resolve().parent.parent / "font"
BELL = 0x1F514
BELL_IN_16_BITS = 0xE000  # tables hold 16 bits, so the one ROM character beyond them takes a private code
HALF_WIDTH_KANA = range(0xFF61, 0xFFA0)
MARKS_BELOW = "\u0326\u0327\u0328"

Picture = tuple[int, ...]


def key(character: str) -> int:
    return BELL_IN_16_BITS if ord(character) == BELL else ord(character)


def lines_of(name: str) -> list[str]:
    lines = (FONT / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith(";")]


def read_sheet(name: str) -> dict[str, Picture]:
    pictures: dict[str, Picture] = {}
    for strip in "\n".join(lines_of(name)).split("\n\n"):
        if not strip.strip():
            continue
        labels, *rows = [line.split() for line in strip.strip("\n").splitlines()]
        for row in rows:
            if len(row) != len(labels) or any(len(dots) != 5 or dots.strip(".#") for dots in row):
                raise ValueError(f"{name}.txt: a row under {' '.join(labels)} is not 5 dots for each")
        for index, label in enumerate(labels):
            bits = [int(row[index].replace(".", "0").replace("#", "1"), 2) for row in rows]
            named = chr(int(label[2:], 16)) if label.startswith("U+") else label
            pictures[named] = tuple(bits + [0] * (8 - len(bits)))
    return pictures


@dataclass
class Characters:
    roms: dict[str, dict[int, str]] = field(default_factory=dict)
    tables: dict[str, int] = field(default_factory=dict)
    borrowed: list[tuple[str, int, str]] = field(default_factory=list)
    alike: list[tuple[str, str]] = field(default_factory=list)
    plain: dict[str, str] = field(default_factory=dict)
    misleading: set[str] = field(default_factory=set)
    near: dict[str, str] = field(default_factory=dict)
    icons: dict[str, str] = field(default_factory=dict)


def read_characters() -> Characters:
    spans = {"ASCII": "".join(map(chr, range(0x20, 0x7F))), "KATAKANA": "".join(map(chr, HALF_WIDTH_KANA))}
    found = Characters()
    for kind, *words in (line.split() for line in lines_of("characters") if line):
        if kind == "rom":
            text = enumerate(spans.get(words[2], words[2]), int(words[1], 16))
            rom = found.roms.get(words[0], {}) | {code: each for code, each in text if each != "∅"}
            found.roms[words[0]] = {code: each for code, each in rom.items() if each != "␡"}
        elif kind == "table":
            found.tables[words[0]] = int(words[1])
        elif kind == "also":
            found.borrowed.append((words[0], int(words[1], 16), words[2]))
        elif kind == "alike":
            found.alike += [(word[0], word[1]) for word in words]
        elif kind in ("plain", "other"):
            found.plain.update((word[0], word[1]) for word in words)
            found.misleading.update(word[0] for word in words if kind == "other")
        elif kind == "near":
            found.near.update((word[0], word[1]) for word in words)
        else:
            found.icons[words[0]] = words[1]
    return found


def compose(character: str, drawn: dict[str, Picture], parts: dict[str, Picture]) -> Picture | None:
    """An accented letter from its base and its mark, if both are known."""
    base, *marks = list(unicodedata.normalize("NFD", character))
    if len(marks) != 1 or marks[0] not in parts:
        return None
    body = drawn.get(base) if marks[0] in MARKS_BELOW else parts.get(base, drawn.get(base))
    if body is None:
        return None
    return tuple(left | right for left, right in zip(body, parts[marks[0]]))
