#!/usr/bin/env python3
"""Builds what the Arduino IDE's "Add .ZIP Library" takes, dotcell and its add-ons: make_zips.py FOLDER"""

import sys
from collections.abc import Iterable
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parent.parent


def write_zip(target: Path, library: str, source: Path, files: Iterable[Path]) -> None:
    with ZipFile(target, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.write(ROOT / "LICENSE", f"{library}/LICENSE")
        for file in sorted(file for file in files if file.is_file()):
            archive.write(file, Path(library) / file.relative_to(source))
    print(target)


def make_zips(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    write_zip(folder / "dotcell.zip", "dotcell", ROOT,
              [ROOT / "library.properties", *ROOT.glob("src/**/*"), *ROOT.glob("examples/*/*.ino")])
    for prefix, source in (("dotcell", "arduino"), ("dotcell-lite", "arduino-lite")):
        for add_on in sorted((ROOT / "packaging" / source).iterdir()):
            write_zip(folder / f"{prefix}-as-{add_on.name}.zip", add_on.name, add_on, add_on.rglob("*"))


if __name__ == "__main__":
    make_zips(Path(sys.argv[1]))
