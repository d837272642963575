#!/usr/bin/env python3
"""Measures the speed and the memory of libphegas, prints tables and writes them as JSON."""
import argparse
import json
import sys
from pathlib import Path

import plot
import tables
from programs import Failed, Programs, Row, Skipped
from sections import CARDS, PEER_CARDS, ROOT, SECTIONS, Bench


def peer_of(word: str) -> tuple[str, Path]:
    name, _, path = word.partition("=")
    if name not in PEER_CARDS:
        raise argparse.ArgumentTypeError(f"'{name}' is none of {', '.join(PEER_CARDS)}")
    if not Path(path).is_file():
        raise argparse.ArgumentTypeError(f"there is no file '{path}'")
    return name, Path(path).resolve()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION",
        help=f"all, or some of {', '.join(SECTIONS)} (default: all but large and workers)")
    add("--build", type=Path, default=ROOT / "build", help="the build folder (default: build)")
    add("--json", type=Path, help="the file of results (default: bench.json in the build folder)")
    add("--scale", type=float, default=1, help="multiplies every limit on time")
    add("--quick", action="store_true", help="one small case a section: tries the programs only")
    add("--peer", type=peer_of, action="append", default=[], metavar="PROCESS=PATH",
        help=f"a check executable of madgraph4gpu, for one of {', '.join(PEER_CARDS)}")
    add("--render", type=Path, nargs="+", metavar="JSON",
        help="measures nothing, and prints these results; a later file's section wins")
    add("--plot", type=Path, metavar="SVG", help="also plots precision, peers and gluons")
    options = parser.parse_args()
    for name in set(options.sections) - {"all", *SECTIONS}:
        parser.error(f"there is no section '{name}': choose from all, {', '.join(SECTIONS)}")
    if not 0 < options.scale < float("inf"):
        parser.error("--scale must be a positive number")
    if "peers" in options.sections and not options.peer:
        parser.error("the section peers needs --peer")
    if not options.render and not (options.build / "bench/watch").exists():
        parser.error(f"{options.build} holds no build: make one, or name it with --build")
    return options


def chosen_sections(options: argparse.Namespace) -> list[str]:
    asked = options.sections or set(SECTIONS) - {"large", "workers"}
    return [name for name in SECTIONS
            if (options.peer if name == "peers" else name in asked or "all" in asked)]


def measure(options: argparse.Namespace) -> Row:
    programs = Programs(options.build.resolve(), options.scale, options.quick)
    machine = programs.describe(CARDS["paper_1"])
    bench = Bench(programs, machine["peak_gflops"], dict(options.peer))
    results: Row = {"machine": machine, "scale": options.scale, "quick": options.quick,
                    "sections": {}}
    print(tables.format_machine(machine), flush=True)
    for name in chosen_sections(options):
        section = SECTIONS[name]
        table = {"title": section.title, "caption": " ".join(str(section.rows.__doc__).split()),
                 "columns": section.columns.split(), "rows": list(section.rows(bench))}
        results["sections"][name] = table
        print(tables.format_table(table), flush=True)
        # After each section, so that an interruption loses only one.
        (options.json or options.build / "bench.json").write_text(json.dumps(results, indent=1))
    return results


def render(paths: list[Path]) -> Row:
    results: Row = {"sections": {}}
    for path in paths:
        try:
            read = json.loads(path.read_text())
            results = {"machine": read["machine"],
                       "sections": {**results["sections"], **read["sections"]}}
        except (ValueError, KeyError, TypeError):
            raise Failed(f"{path} holds no results of this program") from None
    print(tables.format_machine(results["machine"]))
    for table in results["sections"].values():
        print(tables.format_table(table))
    return results


def main() -> None:
    options = parse_options()
    sections = (render(options.render) if options.render else measure(options))["sections"]
    if options.plot:
        panels = plot.panels_of(sections)
        if not panels:
            raise Failed("nothing to plot: that takes the section precision, peers or gluons")
        options.plot.write_text(plot.format_plot(panels), encoding="utf-8")
    failed = [name for name, table in sections.items()
              if any("failed" in row for row in table["rows"])]
    if failed:
        raise Failed(f"a measurement failed in {', '.join(failed)}")


if __name__ == "__main__":
    try:
        main()
    except (Failed, Skipped, OSError) as trouble:
        sys.exit(f"run.py: {trouble}")
