"""Nav2's own navigator and controller drive the built-in robot for the go_to action."""

import math

from launching import LATCHED, NAV2, SHIPPING, LaunchTest, needs
from nav_msgs.msg import OccupancyGrid
from rclpy.action import ActionClient
from robot_planner.action import GoTo
from sensor_msgs.msg import BatteryState

# Twice the demo's speed halves the wait.
FASTER = """
controller_server: {ros__parameters: {FollowPath: {desired_linear_vel: 1.0, lookahead_dist: 0.7}}}
"""
WITH_MAP = """
local_costmap:
  local_costmap:
    ros__parameters:
      plugins: [static_layer, inflation_layer]
      static_layer: {plugin: 'nav2_costmap_2d::StaticLayer', map_topic: /map}
"""


@needs(*NAV2)
class Nav2Test(LaunchTest):
    def go_to(self, waypoint, robot='{charge_time: 5.0}', more=''):
        """Starts the demo and the goal, and returns the future of its result."""
        parameters = self.home / 'parameters.yaml'
        parameters.write_text(f'{FASTER}{more}robot: {{ros__parameters: {robot}}}')
        self.batteries = self.record(BatteryState, '/battery_state', 100)
        self.feedback = []
        launch = self.launch('nav2.launch.py', 'demo:=true', f'params_file:={parameters}')
        client = ActionClient(self.node, GoTo, '/route_server/go_to')
        self.addCleanup(client.destroy)
        self.until(lambda: self.batteries and client.server_is_ready() and 'Managed nodes are active' in launch.text())
        goal = client.send_goal_async(GoTo.Goal(goal_id=waypoint), lambda told: self.feedback.append(told.feedback))
        self.until(goal.done)
        return goal.result().get_result_async()

    def check_arrival(self, outcome):
        self.until(outcome.done)
        result = outcome.result().result
        lowest = min(battery.percentage for battery in self.batteries)
        print(*dict.fromkeys(told.message for told in self.feedback), result.message, f'Lowest {lowest:.1%}', sep='\n')
        self.assertEqual(GoTo.Result.OK, result.status, self.running.text()[-6000:])
        self.assertLess(math.dist(self.place(), SHIPPING), 0.3)
        self.assertTrue(result.charged_at)
        self.assertEqual([], result.blocked_arcs)
        self.assertGreater(lowest, 0)
        self.assertEqual([], self.running.end())

    def reasons(self):
        return ' '.join({told.reason for told in self.feedback})

    def test_it_goes_round_a_lane_that_closes_and_charges_on_the_way(self):
        outcome = self.go_to('shipping')
        self.until(lambda: self.place()[0] > 5 or outcome.done())

        self.close('/route_server', 'c_south->c_pick', 'crossing')

        self.check_arrival(outcome)
        self.assertIn('has closed', self.reasons())
        self.assertGreater(min(self.nearest((14, 7)), self.nearest((20, 4))), 1)

    def test_with_a_drain_half_above_the_worst_case_it_turns_to_a_charger_in_time(self):
        outcome = self.go_to('shipping', '{capacity: 32.0, drain: worst_case, drain_factor: 1.5, charge_time: 5.0}')

        self.check_arrival(outcome)
        self.assertIn('as fast as planned', self.reasons())

    def test_it_backs_out_of_a_lane_where_the_controller_meets_an_obstacle(self):
        # The floor is free but for a square metre at (8, 4), in the south corridor.
        floor = OccupancyGrid(data=[100 * (x in (15, 16) and y in (7, 8)) for y in range(40) for x in range(72)])
        floor.header.frame_id = 'map'
        floor.info.width, floor.info.height, floor.info.resolution = 72, 40, 0.5
        self.node.create_publisher(OccupancyGrid, '/map', LATCHED).publish(floor)
        outcome = self.go_to('b_south', more=WITH_MAP, robot='{start: south_west, capacity: 60.0}')
        self.until(outcome.done)

        result = outcome.result().result
        print(*dict.fromkeys(told.message for told in self.feedback), result.message, sep='\n')
        self.assertEqual((GoTo.Result.OK, ['a_south->b_south']), (result.status, result.blocked_arcs))
        self.assertLess(math.dist(self.place(), (10, 4)), 0.3)
