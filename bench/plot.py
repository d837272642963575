"""The main results as one SVG image: panels with a line for each case, and a mark on a logarithmic
axis for each series. A hollow mark is extrapolated."""
import math
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from programs import Row

# In pixels.
WIDTH, LEFT, RIGHT = 760, 130, 730
LINE, HEAD, FOOT = 20, 58, 36
LEGEND_STEP = 200

# Colours that stay apart for the colour-blind (Okabe and Ito), and outlines that do so in grey.
STYLES = [("#0072b2", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
          ("#d55e00", "m-4.5-4.5h9v9h-9z"),
          ("#009e73", "m0-6l6 10h-12z")]


class Mark(NamedTuple):
    case: str
    series: str
    value: float
    is_hollow: bool = False


class Panel(NamedTuple):
    title: str
    legend: dict[str, str]  # the name of each series
    marks: list[Mark]

    def cases(self) -> list[str]:
        return list(dict.fromkeys(mark.case for mark in self.marks))

    def height(self) -> int:
        return HEAD + LINE * len(self.cases()) + FOOT


def panels_of(tables: Row) -> list[Panel]:
    def rows(name: str, key: str) -> list[Row]:
        return [row for row in tables.get(name, {}).get("rows", []) if key in row]

    panels = [
        Panel("Seconds to 0.1% on one core (hollow: extrapolated)",
              {"default": "default", "paper": "the paper's algorithm", "vegas": "flat, VEGAS"},
              [Mark(row["card"], row["method"], row["seconds_to_goal"], row["extrapolated"])
               for row in rows("precision", "seconds_to_goal")]),
        Panel("Exactly summed amplitudes a second on one core",
              {"per_second": "libphegas", "peer_per_second": "madgraph4gpu"},
              [Mark(row["process"], key, row[key]) for row in rows("peers", "ratio")
               for key in ("per_second", "peer_per_second")]),
        Panel("Microseconds for one point",
              {"sampled": "amplitude, all sampled", "sampled_helicities": "with exact colours",
               "points": "momenta and density"},
              [Mark(f"g g > {row['gluons']} g", row["task"], row["microseconds"])
               for row in rows("gluons", "microseconds")])]
    return [panel for panel in panels if panel.marks]


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">'
            f'{escape(words)}</text>')


def symbol(x: float, y: float, style: int, is_hollow: bool = False) -> str:
    colour, outline = STYLES[style]
    return (f'<path d="M{x:.1f} {y:.1f}{outline}" stroke="{colour}" stroke-width="1.5" '
            f'fill="{"none" if is_hollow else colour}"/>')


def draw(panel: Panel, top: int) -> Iterator[str]:
    powers = [math.log10(mark.value) for mark in panel.marks]
    low, high = math.floor(min(powers)), math.floor(max(powers)) + 1
    bottom = top + panel.height() - FOOT
    y_of = {case: top + HEAD + LINE * (i + 0.5) for i, case in enumerate(panel.cases())}

    def x_of(power: float) -> float:
        return LEFT + (RIGHT - LEFT) * (power - low) / (high - low)

    yield text(LEFT, top + 22, panel.title, weight="bold")
    for style, name in enumerate(panel.legend.values()):
        yield symbol(LEFT + 6 + LEGEND_STEP * style, top + 41, style)
        yield text(LEFT + 18 + LEGEND_STEP * style, top + 45, name)
    for power in range(low, high + 1):
        yield f'<path d="M{x_of(power):.1f} {top + HEAD}V{bottom}" stroke="#bbb"/>'
        yield text(x_of(power), bottom + 16, f"{10.0**power:g}" if abs(power) < 4 else f"1e{power}",
                   "middle")
    for case, y in y_of.items():
        yield f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#eee"/>'
        yield text(LEFT - 10, y + 4, case, "end")
    for mark, place in zip(panel.marks, powers):
        yield symbol(x_of(place), y_of[mark.case], list(panel.legend).index(mark.series),
                     mark.is_hollow)


def format_plot(panels: list[Panel]) -> str:
    elements: list[str] = []
    height = 0
    for panel in panels:
        elements += draw(panel, height)
        height += panel.height()
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>', *elements, "</svg>\n"])
