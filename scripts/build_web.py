#!/usr/bin/env python3
"""Builds the playground as one file, with clang and lld: build_web.py FOLDER"""

import base64
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WEB = ROOT / "web"
LARGEST_BYTES = 400_000
SCRIPTS = ["dom", "engine", "address", "grid", "glyph", "chart", "report", "main"]  # each after those it imports
NEEDS_LINUX = ("kit/base/decoder.c", "kit/config/", "kit/client/", "kit/panel/real.c", "kit/sender/linux.c")


def compile_engine(output: Path) -> bytes:
    sources = [path.relative_to(ROOT).as_posix() for folder in ("src", "emu", "kit", "web/native")
               for path in sorted((ROOT / folder).rglob("*.c"))]
    failed = subprocess.call(
        ["clang", "--target=wasm32-wasi", "--sysroot=/usr", "-mexec-model=reactor", "-std=c11", "-D_GNU_SOURCE", "-Os",
         "-Wall", "-Wextra", "-Werror", "-Isrc", "-Iemu", "-Ikit", "-Ilinux", "-o", output.resolve(),
         "-Wl,--strip-all,--stack-first,-z,stack-size=1048576",
         *(source for source in sources if not source.startswith(NEEDS_LINUX))], cwd=ROOT)
    if failed:
        sys.exit("the page did not compile; it needs what Debian calls clang, lld, wasi-libc and libclang-rt-dev-wasm32")
    return output.read_bytes()


def join_scripts() -> str:
    """A page on disk may not import, so the modules become one."""
    text = "".join((WEB / f"{name}.js").read_text(encoding="utf-8") for name in SCRIPTS)
    return re.sub(r"^import .*\n|^export ", "", text, flags=re.M)


def build_web(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    parts = {"ENGINE": base64.b64encode(compile_engine(folder / "engine.wasm")).decode(), "SCRIPT": join_scripts(),
             "STYLE": (WEB / "style.css").read_text(encoding="utf-8")}
    (folder / "engine.wasm").unlink()
    page = re.sub(r"/\*([A-Z]+)\*/", lambda mark: parts[mark[1]], (WEB / "page.html").read_text(encoding="utf-8")).encode()
    if len(page) > LARGEST_BYTES:
        sys.exit(f"the page has grown to {len(page)} bytes, and the limit is {LARGEST_BYTES}")
    (folder / "index.html").write_bytes(page)
    return folder / "index.html"


if __name__ == "__main__":
    print(build_web(Path(sys.argv[1])))
