"""Plots the growth suite's times: plot_growth.py CSV PNG."""

import csv
import sys

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

STYLES = {
    "QuikGraph": ("#999999", "^", "-"),
    "SciPy": ("#009e73", "s", "-"),
    "Boost": ("#d55e00", "D", "-"),
    "Ours on one thread": ("#56b4e9", "o", "--"),
    "Ours": ("#0072b2", "o", "-"),
}


def duration(seconds: float, _: int) -> str:
    return f"{seconds:g} s" if seconds >= 1 else f"{seconds * 1e3:g} ms"


def main(table: str, picture: str) -> None:
    with open(table, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    families = list(dict.fromkeys(row["family"] for row in rows))
    figure = Figure(figsize=(12, 3.9), layout="constrained")
    panels = figure.subplots(1, len(families), sharey=True)
    for family, panel in zip(families, panels):
        for who, (colour, marker, line) in STYLES.items():
            points = [row for row in rows if (row["family"], row["who"]) == (family, who)]
            panel.loglog([int(row["waypoints"]) for row in points], [float(row["seconds"]) for row in points],
                         color=colour, marker=marker, linestyle=line, markersize=4, label=who)
        panel.set(title=family, xlabel="waypoints")
        panel.xaxis.set_major_formatter(FuncFormatter(lambda count, _: f"{count:,.0f}"))
        panel.xaxis.set_minor_formatter(FuncFormatter(lambda *_: ""))
        panel.yaxis.set_major_formatter(FuncFormatter(duration))
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("time for all pairs")
    panels[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=9)
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    main(*sys.argv[1:])
