#!/usr/bin/python3
"""Prints the table of docs/operator/missions.md and draws its plot. Needs python3-matplotlib.

An argument names the robot-planner executable to use in place of scripts/robot-planner.
"""

import json
import math
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path

from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
PLOT = ROOT / "docs/images/missions.png"
SEEDS = range(1, 21)
MISSIONS = 5000
MARGINS = (10, 30, 40, 50, 60, 70, 100)
RISKS = (0.02, 0.01, 0.003)
COUNTS = ("completed", "refused", "stranded", "charging_stops")
FAIR = ["--truth", "heavy-tailed", "--fit-samples", "30", "--correlation", "0.5"]
CASES: dict[str, list[str]] = {
    "Inside the bounds": [],
    "Fair": FAIR,
    "Small battery": [*FAIR, "--capacity", "18"],
    "Small battery, planning again": [*FAIR, "--capacity", "18", "--replan"],
}

# A planner that refuses more than this share avoids the hard missions, so its strandings are no fair comparison.
MOST_REFUSED = 0.005

Tally = Counter[str]
Tallies = dict[str, Tally]


def simulate(program: str, options: list[str], margins: tuple[int, ...]) -> tuple[Tally, Tallies]:
    """The totals over all seeds: the fuzzy planner's, and each margin's."""
    fuzzy: Tally = Counter()
    flat: Tallies = {}
    for seed in SEEDS:
        command = [program, "simulate", str(ROOT / "maps/warehouse.yaml"), "--json", *options]
        command += ["--missions", str(MISSIONS), "--seed", str(seed), *(f"--margin={margin}" for margin in margins)]
        result = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        fuzzy.update({name: result[name] for name in COUNTS})
        for row in result["baselines"]:
            flat.setdefault(f"+{row['margin_percent']}%", Counter()).update({name: row[name] for name in COUNTS})
    return fuzzy, flat


def compare(program: str, options: list[str]) -> tuple[Tallies, Tallies]:
    """The totals of the fuzzy planners and of the margins. Only a fitted roadmap is calibrated for a risk."""
    worst, flat = simulate(program, options, MARGINS)
    fuzzy = {"worst case": worst}
    for risk in RISKS if "--fit-samples" in options else ():
        fuzzy[f"risk {100 * risk:g}%"] = simulate(program, [*options, f"--risk={risk}"], MARGINS[:1])[0]
    return fuzzy, comparable(flat)


def charging(tally: Tally) -> float:
    return 100 * tally["charging_stops"] / tally["completed"]


def refused(tally: Tally) -> float:
    return tally["refused"] / (len(SEEDS) * MISSIONS)


def comparable(flat: Tallies) -> Tallies:
    return {name: tally for name, tally in flat.items() if refused(tally) < MOST_REFUSED}


def at_equal_charging(tally: Tally, flat: Tallies) -> str:
    """The strandings of a margin that charges as often, interpolated in their logarithm between two that were run."""
    for low, high in pairwise(flat.values()):
        if charging(low) <= charging(tally) < charging(high):
            share = (charging(tally) - charging(low)) / (charging(high) - charging(low))
            return f"{math.pow(low['stranded'], 1 - share) * math.pow(high['stranded'], share):.0f}"
    return "none"


def print_table(results: dict[str, tuple[Tallies, Tallies]]) -> None:
    print("| Case | Planner | Refused | Stops per 100 missions | Stranded | A margin that charges as often |")
    print("|---|---|--:|--:|--:|--:|")
    for case, (fuzzy, flat) in results.items():
        for index, (planner, tally) in enumerate(fuzzy.items()):
            print(f"| {'' if index else case} | {planner} | {tally['refused']:,} | {charging(tally):.1f} "
                  f"| {tally['stranded']:,} | {at_equal_charging(tally, flat)} |")


def draw(results: dict[str, tuple[Tallies, Tallies]]) -> None:
    figure = Figure(figsize=(10, 7), layout="constrained")
    panels = figure.subplots(2, 2, sharey=True, squeeze=False).flat
    for axes, (case, (fuzzy, flat)) in zip(panels, results.items()):
        for planners, style, colour in ((flat, "o-", "#777777"), (fuzzy, "D", "#0072b2")):
            points = [(charging(tally), tally["stranded"]) for tally in planners.values()]
            is_flat = planners is flat
            axes.plot(*zip(*points), style, color=colour, label="likely value plus a margin" if is_flat else "fuzzy")
            for (name, tally), point in zip(planners.items(), points):
                label = name + (f"\n{refused(tally):.1%} refused" if refused(tally) >= MOST_REFUSED else "")
                axes.annotate(label, point, xytext=(2, 4) if is_flat else (0, -7), textcoords="offset points",
                              fontsize=8, color=colour, ha="left" if is_flat else "center",
                              va="bottom" if is_flat else "top")
        axes.set_title(case, fontsize=11)
        axes.set_yscale("symlog", linthresh=1, linscale=0.5)
        axes.set_yticks([0, 1, 10, 100, 1000], ["0", "1", "10", "100", "1,000"])
        axes.set_ylim(-0.6, 3000)
        axes.margins(x=0.15)
        axes.grid(alpha=0.3)
    figure.axes[1].legend(loc="lower left")
    figure.supxlabel("Charging stops per 100 completed missions")
    figure.supylabel(f"Stranded in {len(SEEDS) * MISSIONS:,} simulated missions")
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=100)


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "scripts/robot-planner")
    results = {case: compare(program, options) for case, options in CASES.items()}
    print_table(results)
    draw(results)


if __name__ == "__main__":
    main()
