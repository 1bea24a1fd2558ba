"""A synthetic roadmap that knows its own answers, by a Dijkstra that shares nothing with the planner."""

import heapq
import os
import random

SIDE = 8
WAYPOINTS = [f'w{x}_{y}' for x in range(SIDE) for y in range(SIDE)]
OK, NO_ROUTE = 0, 3


class Grid:
    def __init__(self, seed, closed=()):
        chance = random.Random(seed)
        self.seed, self.closed = seed, frozenset(closed)
        self.energies = {
            f'w{x}_{y}': {
                f'w{u}_{v}': chance.randint(1, 99)
                for u, v in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if 0 <= u < SIDE and 0 <= v < SIDE}
            for x in range(SIDE) for y in range(SIDE)}
        self.arcs = [f'{start}->{end}' for start, ends in self.energies.items() for end in ends]
        self._costs = {}

    def save(self, path):
        lines = ['waypoints:', *(f'  w{x}_{y}: {{x: {x}, y: {y}}}' for x in range(SIDE) for y in range(SIDE)), 'arcs:']
        for start, ends in self.energies.items():
            lines += (f'  - {{from: {start}, to: {end}, energy: {energy}}}' for end, energy in ends.items())
        draft = path.with_suffix('.draft')
        draft.write_text('\n'.join(lines) + '\n')
        os.replace(draft, path)
        return path

    def costs_from(self, start):
        if start not in self._costs:
            costs, queue = {}, [(0, start)]
            while queue:
                cost, here = heapq.heappop(queue)
                if here not in costs:
                    costs[here] = cost
                    for end, energy in self.energies[here].items():
                        if f'{here}->{end}' not in self.closed:
                            heapq.heappush(queue, (cost + energy, end))
            self._costs[start] = costs
        return self._costs[start]

    def check(self, start, goal, reply):
        """Raises unless the reply is a best route over open arcs, or rightly says that there is none."""
        best = self.costs_from(start).get(goal)
        assert reply.status == (NO_ROUTE if best is None else OK), (start, goal, reply)
        if best is not None:
            steps = list(zip(reply.waypoints, reply.waypoints[1:]))
            assert (reply.waypoints[0], reply.waypoints[-1]) == (start, goal), (start, goal, reply)
            assert not any(f'{a}->{b}' in self.closed for a, b in steps), ('a closed arc', reply)
            assert reply.score == best == sum(self.energies[a][b] for a, b in steps), (best, reply)
