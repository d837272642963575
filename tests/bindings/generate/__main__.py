"""Writes the declarations of both bindings from the headers: python3 tests/bindings/generate"""
from __future__ import annotations

import argparse
import sys

import for_fortran
import for_python
from headers import ROOT, read_headers


def main() -> int:
    parser = argparse.ArgumentParser(prog="generate", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if it would")
    is_check = parser.parse_args().check
    headers = read_headers()
    wanted = {**for_python.files(headers), **for_fortran.files(headers)}
    present = {path: path.read_text() for folder in (for_python.FOLDER, for_fortran.FOLDER)
               for path in folder.iterdir() if path.is_file()}
    stale = sorted(path for path in {*wanted, *present} if wanted.get(path) != present.get(path))
    for path in stale:
        if is_check:
            print(path.relative_to(ROOT), "is behind the headers: run python3", sys.argv[0])
        elif path in wanted:
            path.write_text(wanted[path])
        else:
            path.unlink()
    return int(is_check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
