"""Builds the Python package's extension from the same C as the command."""

import re
from glob import glob
from pathlib import Path

from setuptools import Extension, setup

FOLDERS = ["src", "emu", "linux", "kit", "python/native"]


def files(ending: str) -> list[str]:
    return sorted(file for folder in FOLDERS for file in glob(f"{folder}/**/*.{ending}", recursive=True))


setup(
    version=re.findall(r'DOTCELL_VERSION "(.+)"', Path("src/dotcell.h").read_text(encoding="utf-8"))[0],
    ext_modules=[Extension(
        "dotcell._native", files("c"), include_dirs=FOLDERS, depends=files("h"),
        define_macros=[("_GNU_SOURCE", "1"), ("_FILE_OFFSET_BITS", "64")],
        extra_compile_args=["-std=c11", "-g0", "-fvisibility=hidden", "-pthread"], extra_link_args=["-pthread"],
        libraries=["m"], py_limited_api=True)],
    options={"build": {"build_base": "build/python"}, "bdist_wheel": {"py_limited_api": "cp39"}})
