"""The installed package under ROS's own tools, on both middlewares."""

import concurrent.futures
import contextlib
import signal
import subprocess
import unittest

from cases import WAREHOUSE, check_known, known_chain, known_pairs, needs_warehouse
from harness import PATIENCE, Client, Process, environment, has_stock_ros

TOPICS = {
    '/robot_planner/route': 'w42',
    '/robot_planner/path': 'frame_id: map',
    '/robot_planner/status': 'waypoint_count: 96',
    '/robot_planner/markers': 'ns: arcs',
    '/rosout': 'robot_planner',
}


@unittest.skipUnless(has_stock_ros(), 'no workspace with this package built is sourced')
@needs_warehouse
class FastDdsTests(unittest.TestCase):
    middleware = 'rmw_fastrtps_cpp'

    @classmethod
    def setUpClass(cls):
        stack = contextlib.ExitStack()
        cls.addClassCleanup(stack.close)
        cls.planners = [stack.enter_context(Process(['ros2', *words], cls.middleware)) for words in (
            ['run', 'robot_planner', 'planner_node', '--ros-args', '-p', f'roadmap:={WAREHOUSE}'],
            ['launch', 'robot_planner', 'planner.launch.py', 'namespace:=north'])]
        for planner in cls.planners:
            stack.callback(planner.stop, signal.SIGINT)
            planner.wait_for('Answering from tables')

    def ros2(self, words, *more):
        done = subprocess.run(['ros2', *words.split(), *more], env=environment(self.middleware), text=True,
                              capture_output=True, timeout=PATIENCE)
        self.assertEqual(0, done.returncode, done.stdout + done.stderr)
        return done.stdout

    def inspect(self, words, *more):
        return self.ros2(words, '--no-daemon', '--spin-time', '3', *more)

    def plan(self, node, start, goal):
        request = f'{{start_id: {start}, goal_id: {goal}, path_resolution: 0}}'
        return self.ros2(f'service call {node}/plan robot_planner/srv/Plan', request)

    def test_each_planner_answers_from_its_own_roadmap(self):
        self.assertIn(f"waypoints={known_chain('w0', 'w42')}", self.plan('/robot_planner', 'w0', 'w42'))
        self.assertIn("waypoints=['dock', 'south_west']", self.plan('/north/robot_planner', 'dock', 'south_west'))

    def test_get_plan_joins_two_poses(self):
        request = '{start: {pose: {position: {x: 2, y: -20}}}, goal: {pose: {position: {x: 0.5, y: -21}}}}'
        reply = self.ros2('service call /robot_planner/get_plan nav_msgs/srv/GetPlan', request)
        for point in 'x=2.0, y=-20.0', 'x=2.0, y=-23.5', 'x=0.5, y=-21.0':
            self.assertIn(point, reply)

    def test_latched_topics_reach_a_late_subscriber(self):
        self.plan('/robot_planner', 'w0', 'w42')
        for topic, expected in TOPICS.items():
            with self.subTest(topic):
                echo = f'topic echo {topic} --once --qos-durability transient_local --qos-reliability reliable'
                # Log lines expire, and a refusal writes a new one.
                if topic == '/rosout':
                    self.plan('/robot_planner', 'w0', 'nowhere')
                self.assertIn(expected, self.inspect(echo))

    def test_diagnostics_are_published(self):
        self.assertIn('table_bytes', self.inspect('topic echo /diagnostics --once'))

    def test_the_nodes_are_in_the_graph(self):
        self.assertLessEqual({'/robot_planner', '/north/robot_planner'}, set(self.inspect('node list').split()))
        info = self.inspect('node info /north/robot_planner')
        self.assertIn('/north/robot_planner/plan: robot_planner/srv/Plan', info)
        self.assertIn('/north/robot_planner/route: robot_planner/msg/Route', info)

    def test_parameters_can_be_listed_set_read_and_dumped(self):
        self.assertIn('snap_distance', self.inspect('param list /north/robot_planner'))
        echo = ['ros2', 'topic', 'echo', '/parameter_events', 'rcl_interfaces/msg/ParameterEvent', '--no-daemon']
        with Process(echo, self.middleware) as events:
            for value in '3.0', '3.5':
                self.assertIn('successful', self.inspect(f'param set /north/robot_planner snap_distance {value}'))
            events.wait_for('double_value: 3.5')
        self.assertIn('3.5', self.inspect('param get /north/robot_planner snap_distance'))
        self.assertIn('snap_distance: 2.0', self.inspect('param dump /robot_planner'))

    def test_the_interfaces_are_installed(self):
        self.assertIn('string start_id', self.ros2('interface show robot_planner/srv/Plan'))

    def test_fifty_new_clients_get_their_first_reply(self):
        def first_call(pair):
            with Client(self.middleware) as client:
                check_known(*pair, client.plan(*pair))
                client.leave()

        with concurrent.futures.ThreadPoolExecutor(5) as pool:
            self.assertEqual(50, len(list(pool.map(first_call, list(known_pairs())[::97][:50]))))


class CycloneTests(FastDdsTests):
    middleware = 'rmw_cyclonedds_cpp'
