#!/usr/bin/env python3
"""Runs clang-tidy on C and C++ files, on all cores.

Left to itself, clang-tidy reads a kernel file once for each instruction set. Here it gets only
one command for each file.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

GCC_ONLY = re.compile(r" -m(move|store)-max=\d+")


def write_one_command_a_file(build_dir: Path, database_dir: Path) -> None:
    commands = json.loads((build_dir / "compile_commands.json").read_text())
    by_file = {command["file"]: command for command in commands}
    for command in by_file.values():
        command["command"] = GCC_ONLY.sub("", command["command"])
    (database_dir / "compile_commands.json").write_text(json.dumps(list(by_file.values())))


def is_clean(database_dir: str, file: str) -> bool:
    done = subprocess.run(["clang-tidy", "--quiet", "-p", database_dir, file],
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        print(f"{file}:\n{done.stdout}", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build_dir", type=Path, help="a folder that Meson has set up")
    parser.add_argument("files", nargs="+")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as database_dir, ThreadPoolExecutor(os.cpu_count()) as pool:
        write_one_command_a_file(arguments.build_dir, Path(database_dir))
        clean = sum(pool.map(partial(is_clean, database_dir), arguments.files))
    print(f"clang-tidy: {clean} of {len(arguments.files)} files are clean")
    return 0 if clean == len(arguments.files) else 1


if __name__ == "__main__":
    sys.exit(main())
