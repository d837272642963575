#!/usr/bin/env python3
"""Compares the binary interface with the baseline in .ci/abi, or writes it there.

libabigail compares the functions and the types that they reach. It does not see a constant that no
signature names, so the value of each constant of the public headers is kept beside its files.
A break fails either action. Additions are listed, and `write` takes them into the baseline.
"""
import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Union
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
HEADERS = ROOT / "include/phegas"
BASELINE = ROOT / ".ci/abi"
CONSTANTS = "constants.txt"
LIBRARIES = {"libphegas": "lib", "libphegas-mpi": "lib/mpi"}

# The quickest build that has debugging information. GCC leaves out what is inside a struct, as the
# public headers do; libabigail 2.2 would drop only some of the private types.
BUILD_OPTIONS = ["--buildtype=debug", "-Dc_args=-femit-struct-debug-detailed=none", "-Davx=false",
                 "-Dmpi=enabled", "-Dfortran=disabled", "-Dcommand=disabled", "-Dexamples=disabled"]

# Nothing of the machine, and identifiers that stay put when something is added.
ABIDW_OPTIONS = ["--exported-interfaces-only", "--drop-undefined-syms", "--short-locs",
                 "--no-architecture", "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed",
                 "--no-show-locs", "--no-write-default-sizes", "--type-id-style", "hash"]

NOT_CONSTANT = re.compile(r"PHG_API|PHG_VERSION_\w+")


def run(*words: Union[str, Path], stdin: str = "", **environment: str) -> str:
    done = subprocess.run(words, input=stdin, env={**os.environ, **environment}, text=True,
                          stdout=subprocess.PIPE)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{words[0]} failed")
    return done.stdout


def list_constants(build_dir: Path) -> str:
    """A line `NAME VALUE` for each, as a program that includes the headers sees it."""
    headers = sorted(HEADERS.glob("*.h"))
    code = re.sub(r"/\*.*?\*/", "", "".join(map(Path.read_text, headers)), flags=re.DOTALL)
    names = sorted(set(re.findall(r"\bPHG_\w+\b(?!\()", code)))
    source = ["#include <stdio.h>", *(f"#include <phegas/{header.name}>" for header in headers),
              "int main(void) {",
              *(f'printf("{name} %.17g\\n", (double)({name}));'
                for name in names if not NOT_CONSTANT.fullmatch(name)),
              "}"]
    flags = run("pkg-config", "--cflags", "phegas-mpi",
                PKG_CONFIG_PATH=str(build_dir / "meson-uninstalled"))
    program = build_dir / "list_constants"
    run("cc", *shlex.split(flags), "-x", "c", "-", "-o", program, stdin="\n".join(source))
    return run(program)


def describe(build_dir: Path) -> Path:
    """Builds the libraries, and returns a folder like the baseline that describes them."""
    if not (build_dir / "build.ninja").exists():
        run("meson", "setup", build_dir, ROOT, *BUILD_OPTIONS)
    run("ninja", "-C", build_dir)
    present = build_dir / "present"
    present.mkdir(exist_ok=True)
    for name, folder in LIBRARIES.items():
        run("abidw", *ABIDW_OPTIONS, build_dir / folder / f"{name}.so",
            "--out-file", present / f"{name}.abi")
    (present / CONSTANTS).write_text(list_constants(build_dir))
    return present


def constants(folder: Path) -> dict[str, str]:
    return dict(line.split() for line in (folder / CONSTANTS).read_text().splitlines())


def functions(folder: Path) -> dict[str, list[str]]:
    """Each with the names of its parameters."""
    return {function.attrib["name"]: [each.attrib["name"] for each in function.iter("parameter")]
            for name in LIBRARIES for function in
            ElementTree.parse(folder / f"{name}.abi").iterfind(".//function-decl[@elf-symbol-id]")}


def names(folder: Path) -> set[str]:
    return {*functions(folder), *constants(folder)}


def breaks(present: Path) -> Iterator[str]:
    values = constants(present)
    for name, value in constants(BASELINE).items():
        if values.get(name) != value:
            yield f"{name} was {value}, and is now {values.get(name, 'gone')}"
    # Two parameters of one type can change places without a change that libabigail sees.
    parameters = functions(present)
    for name, before in functions(BASELINE).items():
        now = parameters.get(name, [])
        if now != before and sorted(now) == sorted(before):
            yield f"{name} took ({', '.join(before)}), and now takes ({', '.join(now)})"
    for name in LIBRARIES:
        # abidiff calls only a removal incompatible, so any change that it reports counts here.
        done = subprocess.run(["abidiff", "--no-added-syms", "--no-default-suppression",
                               BASELINE / f"{name}.abi", present / f"{name}.abi"],
                              stdout=subprocess.PIPE, text=True)
        if done.returncode != 0:
            yield f"{name}:\n{done.stdout}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["check", "write"])
    parser.add_argument("--build-dir", type=Path, default=ROOT / "build-ci/abi")
    arguments = parser.parse_args()
    present = describe(arguments.build_dir.resolve())
    if arguments.action == "check" or BASELINE.exists():
        if found := list(breaks(present)):
            print(*found, "This breaks programs that were built for an earlier release. See "
                  "doc/abi.md for what to do.", sep="\n")
            return 1
        if added := sorted(names(present) - names(BASELINE)):
            print("New since the baseline:", *added, sep="\n  ")
            if arguments.action == "check":
                print("These are guarded only once `.ci/abi.py write` has recorded them.")
    if arguments.action == "write":
        shutil.copytree(present, BASELINE, dirs_exist_ok=True)
    print(f"The {len(names(BASELINE))} functions and constants of the baseline are intact")
    return 0


if __name__ == "__main__":
    sys.exit(main())
