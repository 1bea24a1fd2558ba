"""The installed package under ROS's own tools, on both back ends and both middlewares."""

import concurrent.futures
import contextlib
import os
import random
import re
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from grid import WAYPOINTS, Grid
from harness import (CYCLONE, FAST_DDS, HERE, PATIENCE, Client, Process, environment, is_installed, needs_stock_ros,
                     on_backend)

TOPICS = {
    '/robot_planner/route': 'w4_2',
    '/robot_planner/path': 'frame_id: map',
    '/robot_planner/status': 'waypoint_count: 64',
    '/robot_planner/markers': 'ns: arcs',
    '/rosout': 'robot_planner',
}
GRID = Grid(1)
needs_type_hashes = unittest.skipIf(os.environ.get('ROS_DISTRO') == 'humble', 'Humble has no type hashes')
needs_nav2 = unittest.skipUnless(is_installed('share/nav2_msgs/action/ComputeRoute.action'), 'no nav2_msgs')


@needs_stock_ros
class DirectFastDdsTests(unittest.TestCase):
    backend, middleware = 'dds', FAST_DDS

    @classmethod
    def setUpClass(cls):
        stack = contextlib.ExitStack()
        cls.addClassCleanup(stack.close)
        cls.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        roadmap = GRID.save(cls.folder / 'grid.yaml')
        cls.planners = [
            stack.enter_context(Process(['ros2', *words], **on_backend(cls.backend, cls.middleware))) for words in (
                ['run', 'robot_planner', 'planner_node', '--ros-args', '-p', f'roadmap:={roadmap}'],
                ['launch', 'robot_planner', 'planner.launch.py', 'namespace:=north', f'state_file:={cls.folder}/s'])]
        for planner in cls.planners:
            stack.callback(planner.stop, signal.SIGINT)
            planner.wait_for('Answering from tables')

    def ros2(self, words, *more):
        done = subprocess.run(['ros2', *words.split(), *more], env=environment(self.middleware), text=True,
                              capture_output=True, timeout=PATIENCE)
        self.assertEqual(0, done.returncode, done.stdout + done.stderr)
        self.assertNotIn('failed', done.stderr)
        return done.stdout

    def inspect(self, words, *more):
        return self.ros2(words, '--no-daemon', '--spin-time', '3', *more)

    def plan(self, node, start, goal):
        request = f'{{start_id: {start}, goal_id: {goal}, path_resolution: 0}}'
        return self.ros2(f'service call {node}/plan robot_planner/srv/Plan', request)

    def route_server(self, *parameters):
        words = [word for given in (f'roadmap:={self.folder}/grid.yaml', *parameters) for word in ('-p', given)]
        return Process(['ros2', 'run', 'robot_planner', 'route_server', '--ros-args', '-r', '__ns:=/south', *words],
                       **on_backend(self.backend, self.middleware))

    @needs_nav2
    def test_the_route_server_is_activated_and_computes_a_route(self):
        with self.route_server('planner_server:=true') as server:
            server.wait_for('Waiting for a lifecycle manager')
            for transition in 1, 3:
                self.assertIn('success=True', self.ros2(
                    'service call /south/route_server/change_state lifecycle_msgs/srv/ChangeState',
                    f'{{transition: {{id: {transition}}}}}'))
            goal = '{use_poses: true, use_start: true, goal: {pose: {position: {x: 4, y: 2}}}}'
            result = self.ros2('action send_goal /south/compute_route nav2_msgs/action/ComputeRoute', goal)
            self.assertIn(f"route_cost: {GRID.costs_from('w0_0')['w4_2']}.0", result)
            self.assertIn('SUCCEEDED', result)
            server.stop(signal.SIGINT)

    @needs_nav2
    def test_a_layout_that_is_not_the_installed_one_is_refused_on_rcl(self):
        if self.backend == 'dds':
            self.skipTest('the direct bridge may serve another release than the sourced one')
        other = 'kilted' if os.environ['ROS_DISTRO'] in ('humble', 'jazzy') else 'humble'
        with self.route_server(f'nav2_layout:={other}') as server:
            self.assertNotEqual(0, server.process.wait(PATIENCE))
            self.assertRegex(server.log, r'the installed nav2_msgs/\S+ is not the one that this node uses')

    def test_each_planner_names_its_back_end_and_answers_from_its_own_roadmap(self):
        self.assertIn(f'Using the {self.backend} back end', self.planners[0].log)
        self.assertNotIn('The installed', self.planners[0].log)
        self.assertIn(f"score={GRID.costs_from('w0_0')['w4_2']}.0,", self.plan('/robot_planner', 'w0_0', 'w4_2'))
        self.assertIn("waypoints=['dock', 'south_west']", self.plan('/north/robot_planner', 'dock', 'south_west'))

    def test_get_plan_joins_two_poses(self):
        request = '{start: {pose: {position: {x: 0.25, y: 0}}}, goal: {pose: {position: {x: 7, y: 6.75}}}}'
        reply = self.ros2('service call /robot_planner/get_plan nav_msgs/srv/GetPlan', request)
        points = re.findall(r'Point\(x=(.*?), y=(.*?),', reply.split('response:')[1])
        self.assertEqual([('0.25', '0.0'), ('7.0', '6.75')], [points[0], points[-1]])

    def test_latched_topics_reach_a_late_subscriber(self):
        self.plan('/robot_planner', 'w0_0', 'w4_2')
        for topic, expected in TOPICS.items():
            with self.subTest(topic):
                echo = f'topic echo {topic} --once --qos-durability transient_local --qos-reliability reliable'
                # Log lines expire, and a refusal writes a new one.
                if topic == '/rosout':
                    self.plan('/robot_planner', 'w0_0', 'nowhere')
                self.assertIn(expected, self.inspect(echo))

    def test_diagnostics_are_published(self):
        self.assertIn('table_bytes', self.inspect('topic echo /diagnostics --once'))

    def test_the_nodes_are_in_the_graph(self):
        self.assertLessEqual({'/robot_planner', '/north/robot_planner'}, set(self.inspect('node list').split()))
        info = self.inspect('node info /north/robot_planner')
        self.assertIn('/north/robot_planner/plan: robot_planner/srv/Plan', info)
        self.assertIn('/north/robot_planner/route: robot_planner/msg/Route', info)

    def test_parameters_can_be_listed_set_and_read(self):
        self.assertIn('snap_distance', self.inspect('param list /north/robot_planner'))
        echo = ['ros2', 'topic', 'echo', '/parameter_events', 'rcl_interfaces/msg/ParameterEvent', '--no-daemon']
        with Process(echo, self.middleware) as events:
            for value in '3.0', '3.5':
                self.assertIn('successful', self.inspect(f'param set /north/robot_planner snap_distance {value}'))
            events.wait_for('double_value: 3.5')
        self.assertIn('3.5', self.inspect('param get /north/robot_planner snap_distance'))

    def test_the_dump_of_the_parameters_can_be_loaded(self):
        dump = self.inspect('param dump /robot_planner')
        self.assertIn('snap_distance: 2.0', dump)
        path = self.folder / 'dump.yaml'
        path.write_text(dump.replace('snap_distance: 2.0', 'snap_distance: 2.5'))
        self.assertIn('max_via successful', self.inspect(f'param load /robot_planner {path}'))
        self.assertIn('2.5', self.inspect('param get /robot_planner snap_distance'))

    def test_the_interfaces_are_installed(self):
        self.assertIn('string start_id', self.ros2('interface show robot_planner/srv/Plan'))

    @needs_type_hashes
    def test_a_topic_has_the_hash_of_a_stock_endpoint_and_the_node_describes_its_type(self):
        topic, kind = '/robot_planner/route', 'robot_planner/msg/Route'
        with Process(['ros2', 'topic', 'echo', topic, kind, '--no-daemon'], self.middleware):
            self.plan('/robot_planner', 'w0_0', 'w4_2')
            ours, stock = re.findall(r'Topic type hash: (\S+)', self.inspect(f'topic info -v {topic}'))
        self.assertRegex(ours, '^RIHS01_[0-9a-f]{64}$')
        self.assertEqual(stock, ours)
        service = '/robot_planner/get_type_description type_description_interfaces/srv/GetTypeDescription'
        reply = self.ros2(f'service call {service}', f'{{type_name: {kind}, type_hash: {ours}}}')
        for expected in 'successful=True', "name='waypoints'", "type_name='geometry_msgs/msg/Point', encoding='msg'":
            self.assertIn(expected, reply)

    def test_fifty_new_clients_get_their_first_reply(self):
        def first_call(seed):
            pair = random.Random(seed).sample(WAYPOINTS, 2)
            with Client(self.middleware) as client:
                GRID.check(*pair, client.plan(*pair))
                client.leave()

        with concurrent.futures.ThreadPoolExecutor(5) as pool:
            self.assertEqual(50, len(list(pool.map(first_call, range(50)))))


class DirectCycloneTests(DirectFastDdsTests):
    backend, middleware = 'dds', CYCLONE


class RclFastDdsTests(DirectFastDdsTests):
    backend, middleware = 'rcl', FAST_DDS


class RclCycloneTests(DirectFastDdsTests):
    backend, middleware = 'rcl', CYCLONE


@needs_stock_ros
class StockServerTests(unittest.TestCase):
    def test_our_new_clients_get_their_first_reply_on_both_back_ends(self):
        for middleware in FAST_DDS, CYCLONE:
            with Process(['python3', HERE / 'clients/rclpy_server.py'], middleware):
                for number, backend in enumerate(['dds', 'rcl'] * 5):
                    with self.subTest(middleware=middleware, backend=backend), Client(
                            'fastdds', **on_backend(backend, middleware)) as client:
                        reply = client.plan('here', 'there', number)
                        self.assertEqual((['here', 'there'], number), (reply.waypoints, reply.score))
                        client.leave()
