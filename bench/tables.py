"""Results as Markdown, padded so that it reads on a terminal as well."""
import math
import textwrap
from collections.abc import Callable
from typing import Any

from programs import Row

TEXT_WIDTH = 100


def figure(number: float) -> str:
    """Three digits, with an exponent outside 0.001 to 99999."""
    if number == 0 or 1e-3 <= number < 1e5:
        return format(float(f"{number:.3g}"), "g")
    mantissa, exponent = f"{number:.2e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def percent(share: float) -> str:
    return f"{figure(100 * share)}%"


def with_error(value: float, error: float) -> str:
    decimals = max(0, 1 - math.floor(math.log10(error)))
    return f"{value:.{decimals}f}({error * 10**decimals:.0f})"


# The heading and the format of each member of a row. Any other is a label, headed by its name.
COLUMNS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "batch_1": ("batch of 1", figure),
    "batch_8": ("of 8", figure),
    "batch_1024": ("of 1024", figure),
    "bytes": ("bytes", figure),
    "commit_microseconds": ("commit µs", figure),
    "cpu_seconds": ("CPU s", figure),
    "cross_section_pb": ("pb", figure),
    "efficiency": ("efficiency", percent),
    "gain_of_1000": ("gain of 1000 ranks", figure),
    "goal": ("goal", percent),
    "highest_ratio": ("highest", figure),
    "lowest_ratio": ("lowest", figure),
    "megabytes": ("MB", figure),
    "microseconds": ("µs a point", figure),
    "operations": ("operations", figure),
    "peer_build": ("peer's build", str),
    "peer_per_second": ("peer, a second", figure),
    "per_second": ("a second", figure),
    "points_to_goal": ("points", figure),
    "ratio": ("ratio", figure),
    "seconds_to_goal": ("s to the goal", figure),
    "serial_share": ("serial share", percent),
    "setup_seconds": ("set-up s", figure),
    "share_of_peak": ("of peak", percent),
    "spread": ("spread", figure),
    "wall_seconds": ("wall s", figure),
    "work_microseconds": ("work µs", figure),
}


def cell(row: Row, key: str) -> str:
    if row.get(key) is None:
        return ""
    if key == "cross_section_pb" and row["error_pb"] > 0:
        return with_error(row[key], row["error_pb"])
    if key not in COLUMNS:
        return str(row[key])
    mark = "~" if row.get("extrapolated") and key.endswith("_to_goal") else ""
    return mark + COLUMNS[key][1](row[key])


def remarks(table: Row) -> list[str]:
    lines = []
    if any(row.get("extrapolated") for row in table["rows"]):
        lines.append("- `~`: extrapolated as 1/sqrt(N) from a shorter run, with its shorter "
                     "training.")
    for row in table["rows"]:
        labels = ", ".join(filter(None, (cell(row, key) for key in table["columns"])))
        lines += [f"- {labels}: {kind}: {row[kind]}" for kind in ("skipped", "failed")
                  if kind in row]
    return lines


def format_table(table: Row) -> str:
    keys = table["columns"]
    grid = [[COLUMNS[key][0] if key in COLUMNS else key for key in keys], ["---"] * len(keys)]
    grid += [[cell(row, key) for key in keys] for row in table["rows"]]
    widths = [max(map(len, column)) for column in zip(*grid)]
    lines = ["| " + " | ".join(map(str.ljust, cells, widths)) + " |" for cells in grid]
    parts = [f"## {table['title']}", textwrap.fill(table["caption"], TEXT_WIDTH), "\n".join(lines),
             "\n".join(remarks(table))]
    return "\n\n".join(filter(None, parts)) + "\n"


def format_machine(machine: Row) -> str:
    peaks = ", ".join(f"{figure(rate)} with {name}"
                      for name, rate in machine["peak_gflops"].items())
    return textwrap.fill(
        "libphegas {version}, a {buildtype} build by {compiler}, on {date}. {processor}, {system}, "
        "{cores} cores, with a load of {load:.1f} at the start. One thread and {kernels} kernels, "
        "unless a table says otherwise. ".format(**machine)
        + f"Peak GFLOP/s of one core: {peaks}.", TEXT_WIDTH) + "\n"
