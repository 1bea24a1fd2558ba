"""Nav2's own lifecycle manager, navigator and behaviour trees use the route server."""

import itertools
import math
import os
import time
from pathlib import Path

from action_msgs.msg import GoalStatus
from ament_index_python.packages import get_package_share_directory
from launching import NAV2, LaunchTest, is_installed, needs
from rclpy.action import ActionClient
from robot_planner.srv import UpdateArcs

if is_installed('nav2_msgs'):
    from bond.msg import Status
    from nav2_msgs.action import ComputeRoute, NavigateToPose

BOND_SECONDS = float(os.environ.get('BOND_SECONDS', 15))
GOALS_AT_ONCE = 8

# The navigator's usual 20 ms for a reply would make this a test of how busy the machine is.
MANAGED = """
route_server: {ros__parameters: {autostart_node: false, planner_server: true}}
lifecycle_manager: {ros__parameters: {node_names: [route_server, controller_server, bt_navigator]}}
bt_navigator: {ros__parameters: {default_server_timeout: 2000}}
controller_server: {ros__parameters: {FollowPath: {desired_linear_vel: 1.0, lookahead_dist: 0.7}}}
robot: {ros__parameters: {start: south_west, capacity: 200.0}}
"""


@needs(*NAV2)
class RouteServerTest(LaunchTest):
    def setUp(self):
        super().setUp()
        parameters = self.home / 'parameters.yaml'
        parameters.write_text(MANAGED)
        launch = self.launch('nav2.launch.py', 'demo:=true', f'params_file:={parameters}')
        self.until(lambda: self.odometry and 'Managed nodes are active' in launch.text())

    def connect(self, kind, action):
        client = ActionClient(self.node, kind, action)
        self.addCleanup(client.destroy)
        self.until(client.server_is_ready)
        return client

    def start(self, client, goals):
        """Sends goals all at once, and returns the futures of their results."""
        handles = [client.send_goal_async(goal) for goal in goals]
        self.until(lambda: all(handle.done() for handle in handles))
        return [handle.result().get_result_async() for handle in handles]

    def statuses(self, outcomes):
        self.until(lambda: all(outcome.done() for outcome in outcomes))
        return {outcome.result().status for outcome in outcomes}

    def test_the_bond_holds_under_a_flood_of_goals_and_closures_and_breaks_when_the_server_dies(self):
        self.assertIn('Server route_server connected with bond', self.running.text())
        beats = self.record(Status, '/bond', 1000)
        routes = self.connect(ComputeRoute, '/compute_route')
        goals = [ComputeRoute.Goal(start_id=0, goal_id=5 + n) for n in range(GOALS_AT_ONCE)]
        self.until(lambda: self.statuses(self.start(routes, goals[:1])) == {GoalStatus.STATUS_SUCCEEDED})

        end = time.monotonic() + BOND_SECONDS
        for rounds in itertools.count(1):
            outcomes = self.start(routes, goals)
            change = {'close' if rounds % 2 else 'reopen': ['crossing']}
            self.assertTrue(self.call(UpdateArcs, '/route_server/update_arcs', **change).success)
            self.assertEqual({GoalStatus.STATUS_SUCCEEDED}, self.statuses(outcomes))
            if time.monotonic() > end:
                break

        self.assertNotIn('CRITICAL FAILURE', self.running.text())
        print(f'{rounds * GOALS_AT_ONCE} goals and {rounds} updates in {BOND_SECONDS:.0f} s; '
              f'the longest silence on the bond was {longest_silence(beats):.2f} s.')
        self.running.kill('robot-planner.dll route-server')
        self.until(lambda: 'SERVER route_server IS DOWN' in self.running.text())

    def test_a_stock_tree_keeps_to_the_lanes_and_goes_round_a_closure(self):
        trees = Path(get_package_share_directory('nav2_bt_navigator'), 'behavior_trees')
        goal = NavigateToPose.Goal(behavior_tree=str(trees / 'navigate_w_replanning_time.xml'))
        goal.pose.header.frame_id = 'map'
        goal.pose.pose.position.x, goal.pose.pose.position.y = 14.0, 4.0
        outcomes = self.start(self.connect(NavigateToPose, '/navigate_to_pose'), [goal])
        self.until(lambda: self.place()[0] > 4 or outcomes[0].done())

        self.close('/route_server', 'b_south->c_south')

        self.assertEqual({GoalStatus.STATUS_SUCCEEDED}, self.statuses(outcomes), self.running.text()[-6000:])
        self.assertLess(math.dist(self.place(), (14, 4)), 0.3)
        self.assertGreater(self.nearest((12, 4)), 1)


def longest_silence(beats):
    """The longest time between two heartbeats of either end of the route server's bond, by their stamps."""
    times = {}
    for beat in beats:
        if beat.id == 'route_server':
            times.setdefault(beat.instance_id, []).append(beat.header.stamp.sec + beat.header.stamp.nanosec / 1e9)
    return max(later - earlier for end in times.values() for earlier, later in zip(end, end[1:]))
