"""Clients of both DDS vendors, with no ROS installed."""

import tempfile
import unittest
from pathlib import Path

import soak
from cases import WAREHOUSE, check_known, known_pairs, needs_warehouse
from grid import WAYPOINTS, Grid
from harness import PLAIN_CLIENTS, Client, Planner, Process, cyclone_program


class ClientTests(unittest.TestCase):
    @needs_warehouse
    def test_both_vendors_get_the_known_routes(self):
        with Planner(WAREHOUSE):
            for kind in PLAIN_CLIENTS:
                with self.subTest(kind), Client(kind) as client:
                    for start, goal in list(known_pairs())[::19]:
                        check_known(start, goal, client.plan(start, goal))
                    self.assertEqual(1, client.plan('w0', 'nowhere').status)

    def test_closures_outlive_a_kill(self):
        start, goal = WAYPOINTS[0], WAYPOINTS[-1]
        with tempfile.TemporaryDirectory() as folder:
            roadmap, state = Grid(1).save(Path(folder, 'grid.yaml')), Path(folder, 'state.json')
            with Planner(roadmap, state_file=state), Client('fastdds') as client:
                best = client.plan(start, goal).waypoints
                closed = [f'{a}->{b}' for a, b in zip(best, best[1:])]
                self.assertEqual(['0', '2'], client.ask('close', *closed))
            with Planner(roadmap, state_file=state), Client('cyclone') as client:
                reply = client.plan(start, goal)
        self.assertEqual(0, reply.status)
        Grid(1, closed).check(start, goal, reply)

    def test_our_new_clients_get_their_own_replies_from_a_cyclone_server(self):
        with Process([cyclone_program('cyclone_server')]):
            for _ in range(3):
                with Client('fastdds') as client:
                    for number in range(3):
                        reply = client.plan('here', 'there', number)
                        self.assertEqual((0, ['here', 'there'], number), (reply.status, reply.waypoints, reply.score))
                    client.leave()

    def test_a_short_soak_loses_no_reply(self):
        run = soak.run(requests=32_000, client_count=32, kinds=PLAIN_CLIENTS, minutes=10)
        self.assertGreater(run.revision, 4)
        self.assertGreater(run.killed, 0)
