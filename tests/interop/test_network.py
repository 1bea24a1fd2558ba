"""The planner on one host and its clients on another: two network namespaces, joined to nothing but each other."""

import concurrent.futures
import contextlib
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from grid import WAYPOINTS, Grid
from harness import HERE, MIDDLEWARES, PLAIN_CLIENTS, Client, Planner, Process, has_stock_ros

SERVER, ROBOTS = f'planner-{os.getpid()}', f'robots-{os.getpid()}'
LONGEST_LEASE = 20


def ip(arguments, **options):
    subprocess.run(['ip', *arguments.split()], check=True, text=True, capture_output=True, **options)


def lose(percent, hosts=(SERVER, ROBOTS)):
    """Drops that share of the packets that arrive at each host, at random."""
    chosen = '' if percent == 100 else f'numgen random mod 100 < {percent}'
    rules = f"""flush ruleset
        table inet faults {{
            chain arriving {{ type filter hook prerouting priority 0; iifname "link0" {chosen} drop; }}
        }}"""
    for host in hosts:
        ip(f'netns exec {host} nft --file -', input=rules)


class NetworkTests(unittest.TestCase):
    def setUp(self):
        self.stack = contextlib.ExitStack()
        self.addCleanup(self.stack.close)
        if not (shutil.which('ip') and shutil.which('nft')):
            self.skipTest('needs iproute2 and nftables')
        try:
            for host in SERVER, ROBOTS:
                ip(f'netns add {host}')
                self.stack.callback(ip, f'netns delete {host}')
        except subprocess.CalledProcessError as refusal:
            self.skipTest(f'cannot make a network namespace: {refusal.stderr.strip()}')
        ip(f'-n {SERVER} link add link0 type veth peer name link0 netns {ROBOTS}')
        for number, host in enumerate([SERVER, ROBOTS], 1):
            ip(f'-n {host} address add 192.0.2.{number}/24 dev link0')
            ip(f'-n {host} link set lo up')
            ip(f'-n {host} link set link0 up')
            ip(f'-n {host} route add 224.0.0.0/4 dev link0')

    def clients(self):
        kinds = PLAIN_CLIENTS + (MIDDLEWARES if has_stock_ros() else ())
        return [self.stack.enter_context(Client(kind, ROBOTS)) for kind in kinds]

    def each(self, clients, work):
        with concurrent.futures.ThreadPoolExecutor(len(clients)) as pool:
            list(pool.map(work, clients))

    def planner(self, grid):
        folder = self.stack.enter_context(tempfile.TemporaryDirectory())
        return self.stack.enter_context(Planner(grid.save(Path(folder, 'grid.yaml')), SERVER))

    def test_two_contexts_of_one_cyclone_process_lose_no_reply(self):
        grid, chance = Grid(1), random.Random(1)
        self.planner(grid)
        client = self.stack.enter_context(Client('cyclone', ROBOTS, contexts=2))
        for _ in range(2):
            client.plan(*WAYPOINTS[:2])
        lose(5)
        for _ in range(2000):
            start, goal = chance.sample(WAYPOINTS, 2)
            grid.check(start, goal, client.plan(start, goal, seconds=20))

    def test_a_long_reply_never_sends_three_full_packets_without_a_pause(self):
        ip(f'-n {SERVER} link delete link0')
        self.planner(Grid(1))
        client = self.stack.enter_context(Client('fastdds', SERVER))
        tap = self.stack.enter_context(Process([sys.executable, HERE / 'clients/packet_times.py'], namespace=SERVER))
        tap.wait_for('listening')
        self.assertGreater(client.plan(WAYPOINTS[0], WAYPOINTS[-1], resolution=0.001).poses, 14_000)
        times = [int(word) for word in tap.wait_for('\n', times=13).log.split()[1:13]]
        gaps = [later - earlier for earlier, later in zip(times, times[1:])]
        self.assertGreaterEqual(min(map(max, gaps, gaps[1:])), 200, gaps)

    def test_clients_are_answered_through_loss_and_after_a_partition(self):
        grid = Grid(1)
        planner = self.planner(grid)

        def find_the_planner(client):
            # A call made while discovery is under way may be lost, as with any ROS service.
            for _ in range(12):
                with contextlib.suppress(TimeoutError):
                    return client.plan(*WAYPOINTS[:2], seconds=10)
            self.fail(f'the {client.kind} client is not answered')

        def lose_no_reply(client):
            find_the_planner(client)
            chance = random.Random(client.kind)
            for _ in range(60):
                start, goal = chance.sample(WAYPOINTS, 2)
                grid.check(start, goal, client.plan(start, goal))
            # A reply that takes many packets.
            large = client.plan(WAYPOINTS[0], WAYPOINTS[-1], resolution=0.1)
            grid.check(WAYPOINTS[0], WAYPOINTS[-1], large)
            self.assertGreater(large.poses, 140)

        def go_unanswered(client):
            self.assertRaises(TimeoutError, client.plan, *WAYPOINTS[:2], seconds=2)

        lose(5)
        clients = self.clients()
        self.each(clients, lose_no_reply)
        lose(100)
        self.each(clients, go_unanswered)
        time.sleep(LONGEST_LEASE + 3)
        lose(5)
        self.each(clients + self.clients(), lose_no_reply)

        # The clients give the planner up, while it still hears them.
        lose(100, [ROBOTS])
        time.sleep(LONGEST_LEASE + 3)
        lose(5)
        self.each(clients, lose_no_reply)
        self.assertIsNone(planner.process.poll())
