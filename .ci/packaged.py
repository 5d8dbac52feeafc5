#!/usr/bin/env python3
"""Checks that the packaged crate holds every file that its code, tests, examples and doc tests name.

A file is named by `include!` or its kin, by `#[path]`, or by any string that is its path from the crate's root, which
is how tests open files and folders at run time. Nothing is compiled.
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
INCLUDED = re.compile(r'(?:\binclude(?:_str|_bytes)?!\(|\bpath =)\s*"([^"]+)"')
DOC_PAGE = re.compile(r'doc = include_str!\("([^"]+)"')
# The path may follow the crate's root, in `concat!` or `format!`.
FROM_ROOT = re.compile(r'"(?:\{\w*\})?/?([\w.-]+/[\w./-]*)')


def beside(file: Path, path: str) -> Path:
    return Path(os.path.normpath(file.parent / path))


def named_by(file: Path) -> Iterator[Path]:
    text = file.read_text()
    yield from (beside(file, path) for path in INCLUDED.findall(text))
    yield from (ROOT / path for path in FROM_ROOT.findall(text))
    for page in DOC_PAGE.findall(text):
        yield from named_by(beside(file, page))


def main() -> int:
    listing = subprocess.check_output(["cargo", "package", "--list", "--allow-dirty"], cwd=ROOT, text=True)
    files = {ROOT / line for line in listing.splitlines()}
    packaged = files | {folder for file in files for folder in file.parents}
    named = {(file, path) for file in files if file.suffix == ".rs" for path in named_by(file) if path.exists()}
    missing = sorted((file, path) for file, path in named if path not in packaged)
    for file, path in missing:
        print(f"{file.relative_to(ROOT)} names {os.path.relpath(path, ROOT)}, which the package leaves out")
    print(f"package: {len(named)} uses of files, {len(missing)} left out")
    return int(bool(missing) or not named)


if __name__ == "__main__":
    sys.exit(main())
