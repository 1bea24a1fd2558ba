"""The route server's actions, lifecycle, bond and TF, as a client on plain Cyclone DDS sees them.

    change TRANSITION  ->  SUCCESS STATE LABEL
    bond               ->  ID ACTIVE                                      (the next heartbeat)
    place X AGE        ->  placed                                         (the robot's transforms)
    route X            ->  ACCEPTED STATUS ERROR_CODE POSES COST CAUSE    (from the robot's pose)
    track X            ->  ACCEPTED
    feedback           ->  IS_OF_LAST_GOAL LAST_NODE EDGE NEXT_NODE       (the next message)
    status             ->  STATUS...                                      (the next message)
    cancel             ->  CODE GOALS_CANCELING
    result             ->  STATUS ERROR_CODE
"""

import contextlib
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from harness import HERE, PATIENCE, PLANNER, Process

STREET = """
waypoints: {'1': {x: 0, y: 0}, '2': {x: 10, y: 0}, '3': {x: 20, y: 0}}
arcs: [{from: '1', to: '2', id: '12', energy: 2}, {from: '2', to: '3', id: '23', energy: 3}]
"""


class RouteServerTests(unittest.TestCase):
    def setUp(self):
        running = contextlib.ExitStack()
        self.addCleanup(running.close)
        folder = Path(running.enter_context(tempfile.TemporaryDirectory()))
        subprocess.run(['idlc', HERE / 'clients/route_server.idl'], cwd=folder, check=True)
        subprocess.run(['cc', '-Wall', '-Werror', '-I.', HERE / 'clients/route_client.c', 'route_server.c', '-lddsc',
                        '-o', 'route_client'], cwd=folder, check=True)
        (folder / 'street.yaml').write_text(STREET)
        running.enter_context(Process([
            *PLANNER[:-1], 'route-server', '--ros-args', '-p', f'roadmap:={folder}/street.yaml',
            '-p', 'nav2_layout:=kilted', '-p', 'transform_timeout:=300.0']))
        self.client = running.enter_context(Process([folder / 'route_client'], talks=True))

    def ask(self, command):
        self.client.process.stdin.write(command + '\n')
        line = self.client.process.stdout.readline()
        self.assertTrue(line, f'the client ended at {command!r}: {self.client.log}')
        return line.strip()

    def until(self, pattern, *commands):
        """Repeats commands until the last one's answer starts as expected, since topics take their time."""
        deadline = time.monotonic() + PATIENCE
        while not (answer := [self.ask(command) for command in commands][-1]).startswith(pattern):
            self.assertLess(time.monotonic(), deadline, f'expected {pattern!r}, and the last answer was {answer!r}')
            time.sleep(0.01 if len(commands) == 1 else 0.3)
        return answer

    def test_a_managed_life_with_routes_and_tracking(self):
        self.assertEqual('0 1 unconfigured', self.ask('change 3'))
        self.assertEqual('1 2 inactive', self.ask('change 1'))
        self.assertEqual('0 0 0 0 0', self.ask('route 20'))
        self.assertEqual('1 3 active', self.ask('change 3'))
        self.assertEqual('route_server 1', self.ask('bond'))

        refusal = "1 6 401 0 0 no transform from frame 'base_link' to frame 'map': "
        self.assertEqual(refusal + "TF has not heard of 'base_link'", self.ask('route 20'))
        self.until(refusal + "that from 'base_link' to 'odom' is stale", 'place 0 900', 'route 20')
        self.assertEqual('1 4 0 321 3', self.until('1 4', 'place 4 0', 'route 20'))

        self.assertEqual('1', self.ask('track 20'))
        self.until('1 1 12 2', 'feedback')
        self.until('2', 'status')
        self.assertEqual('0 1', self.ask('cancel'))
        self.assertEqual('5 0', self.ask('result'))
        self.assertEqual('3 0', self.ask('cancel'))

        self.assertEqual('1', self.ask('track 20'))
        self.until('1 1 12 2', 'feedback')
        self.ask('place 10.5 0')
        self.until('1 2 23 3', 'feedback')
        self.ask('place 19.5 0')
        self.until('1 3 0 0', 'feedback')
        self.assertEqual('4 0', self.ask('result'))
        self.until('5 4', 'status')

        self.assertEqual('1 2 inactive', self.ask('change 4'))
        self.until('route_server 0', 'bond')
