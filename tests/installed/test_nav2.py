"""Nav2's own navigator and controller drive the built-in robot for the go_to action."""

import math

from launching import SHIPPING, LaunchTest, needs
from rclpy.action import ActionClient
from robot_planner.action import GoTo
from sensor_msgs.msg import BatteryState

# Twice the demo's speed halves the wait.
FASTER = """
controller_server: {ros__parameters: {FollowPath: {desired_linear_vel: 1.0, lookahead_dist: 0.7}}}
"""


@needs('nav2_controller', 'nav2_regulated_pure_pursuit_controller', 'nav2_bt_navigator', 'nav2_lifecycle_manager')
class Nav2Test(LaunchTest):
    def go_to_shipping(self, robot):
        """Starts the demo and the goal, and returns the future of its result."""
        parameters = self.home / 'parameters.yaml'
        parameters.write_text(f'{FASTER}robot: {{ros__parameters: {robot}}}')
        self.batteries = self.record(BatteryState, '/battery_state', 100)
        self.feedback = []
        launch = self.launch('nav2.launch.py', 'demo:=true', f'params_file:={parameters}')
        client = ActionClient(self.node, GoTo, '/route_server/go_to')
        self.addCleanup(client.destroy)
        self.until(lambda: self.batteries and client.server_is_ready() and 'Managed nodes are active' in launch.text())
        goal = client.send_goal_async(GoTo.Goal(goal_id='shipping'), lambda told: self.feedback.append(told.feedback))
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
        outcome = self.go_to_shipping('{charge_time: 5.0}')
        self.until(lambda: self.place()[0] > 5 or outcome.done())

        self.close('/route_server', 'c_south->c_pick', 'crossing')

        self.check_arrival(outcome)
        self.assertIn('has closed', self.reasons())
        self.assertGreater(min(self.nearest((14, 7)), self.nearest((20, 4))), 1)

    def test_with_a_drain_half_above_the_worst_case_it_turns_to_a_charger_in_time(self):
        outcome = self.go_to_shipping('{capacity: 32.0, drain: worst_case, drain_factor: 1.5, charge_time: 5.0}')

        self.check_arrival(outcome)
        self.assertIn('as fast as planned', self.reasons())
