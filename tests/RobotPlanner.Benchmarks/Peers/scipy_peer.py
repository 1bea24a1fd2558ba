"""Times SciPy's csgraph on a job file (see PeerJob.cs): scipy_peer.py dijkstra|floyd-warshall FILE."""

import statistics
import sys
import time
from collections.abc import Callable

import numpy as np
from scipy.sparse import csgraph, csr_matrix

MOST_STARTS = 500


def median_seconds(work: Callable[[], object]) -> float:
    times: list[float] = []
    while len(times) < 3 or (len(times) < 25 and sum(times) < 0.5):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def main(method: str, path: str) -> None:
    with open(path, "rb") as file:
        count, arc_count, pair_count = (int(number) for number in np.fromfile(file, "<i4", 3))
        arcs = np.fromfile(file, np.dtype([("from", "<i4"), ("to", "<i4"), ("cost", "<f8")]), arc_count)
        pairs = np.fromfile(file, "<i4", 2 * pair_count).reshape(-1, 2)

    # The matrix would add parallel arcs up, so the families given to SciPy have none.
    graph = csr_matrix((arcs["cost"], (arcs["from"], arcs["to"])), shape=(count, count))
    if method == "floyd-warshall":
        print(median_seconds(lambda: csgraph.floyd_warshall(graph, return_predecessors=True)))
        rows = csgraph.floyd_warshall(graph)[pairs[:, 0]]
    else:
        starts = np.linspace(0, count - 1, min(count, MOST_STARTS)).astype(int)
        seconds = median_seconds(lambda: csgraph.dijkstra(graph, indices=starts, return_predecessors=True))
        print(seconds * count / len(starts))
        rows = csgraph.dijkstra(graph, indices=pairs[:, 0])
    for row, goal in zip(rows, pairs[:, 1]):
        print(float(row[goal]) if np.isfinite(row[goal]) else -1)


if __name__ == "__main__":
    main(*sys.argv[1:])
