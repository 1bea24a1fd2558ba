"""Keeps one planner busy amid reloads, closures and clients that are killed, and checks every reply."""

import argparse
import concurrent.futures
import contextlib
import random
import statistics
import tempfile
import threading
import time
from pathlib import Path

from grid import WAYPOINTS, Grid
from harness import CYCLONE, MIDDLEWARES, PLAIN_CLIENTS, Client, Planner

# Memory rises until the heap and the reply histories have filled, and a killed client is remembered for 20 s.
SETTLING_REQUESTS, SETTLING_SECONDS = 250_000, 90
KEPT_REVISIONS = 1000


class Soak:
    def __init__(self, roadmap, kinds, backend):
        self.roadmap, self.kinds = roadmap, kinds
        # On rcl every client gets every reply, so with ROS's depth of ten the others' can push its own out.
        self.settings = {'SERVICE_DEPTH': '4096'} if backend == 'rcl' else {}
        self.grids = {1: Grid(seed=1)}
        self.revision = 1
        self.answered, self.killed, self.memory = [], 0, []
        self.over = threading.Event()
        self.grids[1].save(roadmap)

    def client(self, number):
        return Client(self.kinds[number % len(self.kinds)], **self.settings)

    def request(self, client, count, seed):
        chance = random.Random(seed)
        for _ in range(count):
            if self.over.is_set():
                return
            start, goal, known = chance.choice(WAYPOINTS), chance.choice(WAYPOINTS), self.revision
            reply = client.plan(start, goal)
            assert reply.revision >= known, f'revision {known} had been announced before {reply}'
            self.grids[reply.revision].check(start, goal, reply)
        self.answered.append(count)

    def edit(self):
        chance = random.Random(0)
        with Client('fastdds') as editor:
            # The pauses are on both sides of the one after which tables are rebuilt, so both modes answer.
            while not self.over.wait(chance.choice([0.01, 0.05, 0.4])):
                old, revision = self.grids[self.revision], self.revision + 1
                if revision % 4 == 0:
                    self.grids[revision] = Grid(revision, old.closed)
                    self.grids[revision].save(self.roadmap)
                    assert editor.ask('reload') == ['0']
                else:
                    self.grids[revision] = new = Grid(old.seed, chance.sample(old.arcs, 25))
                    assert editor.ask('close', *new.closed) == ['0', str(revision)]
                self.revision = revision
                self.grids.pop(revision - KEPT_REVISIONS, None)

    def kill(self):
        while True:
            with self.client(self.killed) as victim:
                for _ in range(1000):
                    victim.send('plan', WAYPOINTS[0], WAYPOINTS[-1], 0)
                victim.receive()
            self.killed += 1
            if self.over.wait(1):
                return

    def measure(self, planner):
        while not self.over.wait(0.5):
            self.memory.append(planner.megabytes())

    def guarded(self, work, *arguments):
        try:
            work(*arguments)
        except BaseException:
            self.over.set()
            raise


def run(requests, client_count, kinds, minutes=30, backend='dds', middleware=None):
    with contextlib.ExitStack() as stack:
        soak = Soak(Path(stack.enter_context(tempfile.TemporaryDirectory()), 'grid.yaml'), kinds, backend)
        planner = stack.enter_context(Planner(soak.roadmap, None, backend, middleware, watch='false'))
        clients = [stack.enter_context(soak.client(i)) for i in range(client_count)]
        pool = stack.enter_context(concurrent.futures.ThreadPoolExecutor(client_count + 3))
        stack.callback(soak.over.set)
        began = time.monotonic()
        share = -(-requests // client_count)
        trouble = [pool.submit(soak.guarded, *job) for job in ([soak.edit], [soak.kill], [soak.measure, planner])]
        load = [pool.submit(soak.guarded, soak.request, client, share, i) for i, client in enumerate(clients)]
        concurrent.futures.wait(load, timeout=minutes * 60)
        seconds = time.monotonic() - began
        soak.over.set()
        for job in load + trouble:
            job.result()
        assert sum(soak.answered) >= requests, f'not done after {minutes} minutes'
        assert 'ERROR' not in planner.log, planner.log

    count = len(soak.memory)
    quarters = [statistics.median(soak.memory[count * i // 4:count * (i + 1) // 4 + 1]) for i in range(4)]
    print(f'{sum(soak.answered)} right replies to {client_count} clients in {seconds:.0f} s, none lost; '
          f'{soak.revision} revisions; {soak.killed} clients killed')
    print('Resident MB in each quarter of the run:', *(f'{size:.0f}' for size in quarters))
    if requests < SETTLING_REQUESTS or seconds < SETTLING_SECONDS:
        print('The run was too short to judge memory.')
    else:
        assert quarters[3] <= 1.1 * quarters[1], 'memory grew by over a tenth from the second quarter to the last'
    return soak


if __name__ == '__main__':
    parser = argparse.ArgumentParser(prog='scripts/soak', description=__doc__)
    parser.add_argument('--requests', type=int, default=1_000_000)
    parser.add_argument('--clients', type=int, default=32)
    parser.add_argument('--minutes', type=float, default=30, help='fail after this long')
    parser.add_argument('--rclpy', action='store_true', help='use stock clients, from a sourced workspace')
    parser.add_argument('--rcl', choices=MIDDLEWARES, help='run the planner on rcl, from a sourced workspace')
    options = parser.parse_args()
    clients = MIDDLEWARES if options.rclpy else PLAIN_CLIENTS
    if options.rcl:
        # A node on rcl is reached only by clients of its own middleware.
        clients = [clients[options.rcl == CYCLONE]]
    run(options.requests, options.clients, clients, options.minutes, 'rcl' if options.rcl else 'dds', options.rcl)
