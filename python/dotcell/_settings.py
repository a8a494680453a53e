"""Keyword arguments, as the names and text that the command's options have."""

import os
import sys
from collections.abc import Mapping


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, Mapping):
        return ",".join(f"{signal}={pin}" for signal, pin in value.items())
    if isinstance(value, tuple) and len(value) == 3 and all(isinstance(part, int) and 0 <= part <= 255 for part in value):
        return bytes(value).hex()
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)


def from_arguments(arguments: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(name.rstrip("_").replace("_", "-"), as_text(value)) for name, value in arguments.items() if value is not None]


def program_name() -> str:
    """Returns the default name of this program's screen in a service."""
    name = os.path.basename(sys.argv[0] if sys.argv else "").encode("ascii", "replace").decode()
    return " ".join(name.splitlines()) or "python"
