#!/usr/bin/env python3
"""Checks that each folder of lib/ includes only from the layers below it, that public headers do
the same, and that the examples and lib/mpi use libphegas through its public headers alone."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# A layer may use these, and whatever they may use.
STANDS_ON: dict[str, list[str]] = {
    "core": [],
    "model": ["core"],
    "process": ["model"],
    "amplitude": ["process"],
    "cuts": ["model"],
    "phasespace": ["process", "cuts"],
    "beams": ["model", "cuts"],
    "integrate": ["amplitude", "phasespace", "beams"],
    "output": ["integrate"],
    "run": ["output"],
    "mpi": ["run"],
}

# The public headers that are not named after their layer.
LAYER_OF_HEADER = {
    "channelset": "phasespace",
    "events": "integrate",
    "histogram": "output",
    "integrator": "integrate",
    "mapping": "phasespace",
    "merger": "output",
    "pdf": "beams",
    "phegas": "run",
    "reader": "run",
    "state": "integrate",
    "team": "integrate",
    "writer": "output",
}


def usable_from(layer: str) -> set[str]:
    return {layer}.union(*map(usable_from, STANDS_ON[layer]))


def layer_of(file: Path) -> str:
    if file.is_relative_to(ROOT / "lib"):
        return file.relative_to(ROOT / "lib").parts[0]
    return LAYER_OF_HEADER.get(file.stem, file.stem)


def sources(folder: str) -> list[Path]:
    return sorted((ROOT / folder).rglob("*.[ch]"))


def included_by(file: Path) -> Iterator[Path]:
    """The project's own files among those that a file includes."""
    for quote, name in re.findall(r'^\s*#\s*include\s*(["<])(.+?)[">]', file.read_text(), re.M):
        folders = [file.parent] * (quote == '"') + [ROOT / "lib", ROOT / "include"]
        places = [(folder / name).resolve() for folder in folders]
        yield from [place for place in places if place.is_file()][:1]


def faults() -> Iterator[tuple[Path, str]]:
    for file in sources("lib") + sources("include"):
        layer = layer_of(file)
        if layer not in STANDS_ON:
            yield file, f"is in no layer: give it one in {Path(__file__).name}"
            continue
        for header in included_by(file):
            if layer_of(header) not in usable_from(layer):
                yield file, f"includes {header.name}, but {layer} may not use {layer_of(header)}"
    for file in sources("include") + sources("examples") + sources("lib/mpi"):
        for header in included_by(file):
            if header.is_relative_to(ROOT / "lib") and header.parent != file.parent:
                yield file, f"includes {header.name}, which is not public"


def main() -> int:
    found = list(faults())
    for file, fault in found:
        print(file.relative_to(ROOT), fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
