#!/usr/bin/python3
"""Prints the table of docs/operator/missions.md and draws its plot. Needs python3-matplotlib.

An argument names the robot-planner executable to use in place of scripts/robot-planner.
"""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
PLOT = ROOT / "docs/images/missions.png"
SEEDS = range(1, 21)
MISSIONS = 5000
MARGINS = (0, 10, 20, 30, 50, 70, 100)
FUZZY = "fuzzy"
COUNTS = ("completed", "refused", "stranded", "charging_stops", "energy")
FITTED = ["--truth", "heavy-tailed", "--fit-samples", "30"]
CASES: dict[str, list[str]] = {
    "Inside the bounds": [],
    "Fair": [*FITTED, "--correlation", "0.5"],
    "Fair, correlation 0.9": [*FITTED, "--correlation", "0.9"],
    "Fair, small battery": [*FITTED, "--correlation", "0.5", "--capacity", "18"],
}

Tallies = dict[str, Counter[str]]


def simulate(program: str, options: list[str]) -> Tallies:
    """Each planner's totals over all seeds."""
    totals: Tallies = {}
    for seed in SEEDS:
        command = [program, "simulate", str(ROOT / "maps/warehouse.yaml"), "--json", *options]
        command += ["--missions", str(MISSIONS), "--seed", str(seed), *(f"--margin={margin}" for margin in MARGINS)]
        result = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        rows = {FUZZY: result} | {f"+{row['margin_percent']}%": row for row in result["baselines"]}
        for planner, row in rows.items():
            totals.setdefault(planner, Counter()).update({name: row[name] for name in COUNTS})
    return totals


def print_table(results: dict[str, Tallies]) -> None:
    print("| Case | Planner | Completed | Refused | Stranded | Charging stops | Energy (Wh) |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for case, totals in results.items():
        for planner, tally in totals.items():
            names = [case, f"**{FUZZY}**"] if planner == FUZZY else ["", f"likely {planner}"]
            print("| " + " | ".join(names + [f"{tally[name]:,.0f}" for name in COUNTS]) + " |")


def draw(results: dict[str, Tallies]) -> None:
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    panels = figure.subplots(2, 2, sharey=True, squeeze=False).flat
    for axes, (case, totals) in zip(panels, results.items()):
        points = {name: (100 * tally["charging_stops"] / tally["completed"], tally["stranded"])
                  for name, tally in totals.items()}
        for name, point in points.items():
            refused = totals[name]["refused"] / (len(SEEDS) * MISSIONS)
            if refused >= 0.005:
                axes.annotate(f"{name}\n{refused:.0%} refused", point, xytext=(0, -9), textcoords="offset points",
                              fontsize=9, ha="center" if point == max(points.values()) else "right", va="top")
            else:
                axes.annotate(name, point, xytext=(8, -4) if name == FUZZY else (4, 6), textcoords="offset points",
                              fontsize=9)
        fuzzy = points.pop(FUZZY)
        axes.plot(*zip(*points.values()), "o-", color="#777777", label="likely value plus a margin")
        axes.plot(*fuzzy, "D", color="#0072b2", markersize=9)
        axes.set_title(case, fontsize=11)
        axes.set_yscale("symlog", linthresh=1, linscale=0.5)
        axes.set_yticks([0, 1, 10, 100, 1000, 10000], ["0", "1", "10", "100", "1,000", "10,000"])
        axes.set_ylim(-0.4, 20000)
        axes.margins(x=0.25)
        axes.grid(alpha=0.3)
    figure.axes[1].legend(loc="lower left")
    figure.supxlabel("Charging stops per 100 completed missions")
    figure.supylabel(f"Stranded in {len(SEEDS) * MISSIONS:,} simulated missions")
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=100)


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "scripts/robot-planner")
    results = {case: simulate(program, options) for case, options in CASES.items()}
    print_table(results)
    draw(results)


if __name__ == "__main__":
    main()
