"""Keyword arguments and config files, as the names and text that the command's options have."""

import codecs
import configparser
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Optional

from . import _native

SYSTEM_FILE = Path("/etc/dotcell.ini")
FORMAT_VERSION = "1"
LARGEST_FILE = 65536
QUOTED = re.compile("""(?s)"(.*)"|'(.*)'|“(.*)”|‘(.*)’""")

Setting = tuple[str, str, Optional[str]]


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, Mapping):
        return ",".join(f"{signal}={pin}" for signal, pin in value.items())
    if isinstance(value, tuple) and len(value) == 3 and all(isinstance(part, int) and 0 <= part <= 255 for part in value):
        return bytes(value).hex()
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)


def from_arguments(arguments: Mapping[str, object]) -> list[Setting]:
    return [(name.rstrip("_").replace("_", "-"), as_text(value), None) for name, value in arguments.items() if value is not None]


def from_environment() -> list[Setting]:
    return [("socket", os.environ["DOTCELL_SOCKET"], "DOTCELL_SOCKET")] if os.environ.get("DOTCELL_SOCKET") else []


def program_name() -> str:
    """Returns the default name of this program's screen in a service."""
    name = os.path.basename(sys.argv[0] if sys.argv else "").encode("ascii", "replace").decode()
    return " ".join(name.splitlines()) or "python"


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _bare(text: str) -> str:
    quoted = QUOTED.fullmatch(text.strip())
    return quoted[quoted.lastindex or 0] if quoted else text.strip()


def _read_file(path: Path) -> dict[str, dict[str, str]]:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except (FileNotFoundError, NotADirectoryError):
        return {}
    text = _decode(data)
    if len(data) > LARGEST_FILE or "\0" in text:
        raise ValueError(f"{path} is not a config file: those are text, and under {LARGEST_FILE} bytes")
    parser = configparser.RawConfigParser(inline_comment_prefixes=(";",), strict=False, default_section="\0")
    try:
        parser.read_file(["[default]", *(line.strip() for line in re.split("\r\n|\r|\n", text))])
    except configparser.ParsingError as error:
        raise ValueError(f"{path}:{error.errors[0][0] - 1}: expected `key = value` or `[section]`") from None
    sections: dict[str, dict[str, str]] = {}
    for name in parser.sections():
        sections.setdefault(_bare(name).lower(), {}).update((_bare(key), _bare(value)) for key, value in parser.items(name))
    _check(path, sections)
    return sections


def _check(path: Path, sections: dict[str, dict[str, str]]) -> None:
    keys = _native.config_keys().split()
    for entries in sections.values():
        version = entries.pop("version", FORMAT_VERSION)
        if version != FORMAT_VERSION:
            raise ValueError(f"{path} is in format version {version}, and this dotcell reads version 1; upgrade dotcell")
    for key in (key for entries in sections.values() for key in entries if key not in keys):
        raise ValueError(f"{path}: unknown key '{key}'; choose from version {' '.join(keys)}")


def from_files(display: str) -> list[Setting]:
    """The weakest first: [default], then the named section, and in each the system's file before the user's."""
    user_file = Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"), "dotcell", "config.ini")
    files = {path: _read_file(path) for path in (SYSTEM_FILE, user_file)}
    if not any(display.lower() in sections for sections in files.values()):
        known = " ".join(f"[{name}]" for sections in files.values() for name in sections) or "none"
        raise ValueError(f"no section [{display}] in {user_file} or {SYSTEM_FILE}; they have {known}")
    return [(key, value, str(path)) for name in ("default", display.lower()) for path, sections in files.items()
            for key, value in sections.get(name, {}).items() if value]
