"""The shipped SROS 2 policy, enforced on both middlewares, with a keystore that is made for the test."""

import contextlib
import json
import subprocess
import tempfile
import unittest
from pathlib import Path

from grid import OK, Grid
from harness import COMMAND, CYCLONE, FAST_DDS, HERE, PATIENCE, ROOT, Process, environment, needs_stock_ros, on_backend

PLAN = ['/robot_planner/plan', 'robot_planner/srv/Plan', {'start_id': 'w0_0', 'goal_id': 'w1_0'}]
CLOSE = ['/robot_planner/update_arcs', 'robot_planner/srv/UpdateArcs', {'close': ['w0_0->w1_0']}]
SET = {'parameters': [{'name': 'snap_distance', 'value': {'type': 3, 'double_value': 1.5}}]}
CHANGES = [
    CLOSE,
    ['/robot_planner/reload', 'std_srvs/srv/Trigger', {}],
    ['/robot_planner/set_parameters', 'rcl_interfaces/srv/SetParameters', SET],
    ['/robot_planner/set_parameters_atomically', 'rcl_interfaces/srv/SetParametersAtomically', SET],
]
# A permission goes by the name alone, so any type shows whether it is given.
ROUTE_SERVER_CHANGES = [
    [f'{namespace}/route_server/{name}', 'std_srvs/srv/Trigger', {}] for namespace in ('', '/north') for name in (
        'set_route_graph', 'DynamicEdgesScorer/adjust_edges', 'update_arcs', 'reload', 'set_parameters',
        'set_parameters_atomically', 'change_state')]


@needs_stock_ros
class FastDdsSecurityTests(unittest.TestCase):
    middleware = FAST_DDS

    @classmethod
    def setUpClass(cls):
        stack = contextlib.ExitStack()
        cls.addClassCleanup(stack.close)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        cls.roadmap, keys = Grid(1).save(folder / 'grid.yaml'), str(folder / 'keys')
        policy = ROOT / 'config/security/policy.xml'
        subprocess.run(['ros2', 'security', 'generate_artifacts', '-k', keys, '-p', policy],
                       env=environment(cls.middleware), check=True, capture_output=True)
        cls.secured = dict(ROS_SECURITY_ENABLE='true', ROS_SECURITY_STRATEGY='Enforce', ROS_SECURITY_KEYSTORE=keys)
        cls.planner = stack.enter_context(cls.node('node', '/planner')).wait_for('Answering from tables')

    @classmethod
    def node(cls, command, enclave):
        words = [*COMMAND, command, '--ros-args', '--enclave', enclave, '-p', f'roadmap:={cls.roadmap}']
        return Process(words, **on_backend('rcl', cls.middleware) | cls.secured | {'ROBOT_PLANNER_BACKEND': 'auto'})

    def call(self, enclave, calls, seconds=PATIENCE):
        command = ['python3', HERE / 'clients/rclpy_calls.py', json.dumps(calls), str(seconds)]
        identity = ['--ros-args', '--enclave', enclave] if enclave else []
        done = subprocess.run(command + identity, env=environment(self.middleware) | (self.secured if enclave else {}),
                              text=True, capture_output=True, timeout=5 * PATIENCE)
        self.assertEqual(0, done.returncode, done.stderr)
        return json.loads(done.stdout.splitlines()[-1])

    def test_a_robot_plans_and_only_an_operator_changes_anything(self):
        self.assertIn(f'Using the rcl back end on {self.middleware}, secured as /planner', self.planner.log)
        *refusals, before = self.call('/robot', [*CHANGES, *ROUTE_SERVER_CHANGES, PLAN])
        self.assertEqual({'denied'}, set(refusals))
        self.assertEqual((OK, 1, ['w0_0', 'w1_0']),
                         (before['status'], before['route']['revision'], before['route']['waypoints']))

        closed, reloaded, each, atomic = self.call('/operator', CHANGES)
        self.assertEqual((OK, True, True, True), (
            closed['status'], reloaded['success'], each['results'][0]['successful'], atomic['result']['successful']))
        [after] = self.call('/robot', [PLAN])
        self.assertGreater(len(after['route']['waypoints']), 2)

    def test_the_built_in_robot_starts_with_the_rights_of_a_robot(self):
        with self.node('robot', '/robot') as robot:
            self.assertIn('secured as /robot', robot.wait_for('ready for a goal').log)

    def test_a_client_with_no_identity_gets_nothing(self):
        self.assertEqual(['unanswered'] * 2, self.call(None, [PLAN, CLOSE], seconds=5))

    def test_a_node_without_keys_does_not_start(self):
        with self.node('node', '/stranger') as node:
            self.assertEqual(2, node.process.wait(PATIENCE))
            self.assertIn('stranger', node.log)


class CycloneSecurityTests(FastDdsSecurityTests):
    middleware = CYCLONE
