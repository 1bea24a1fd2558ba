"""sim.launch.py drives across the sample warehouse."""

import math

from launching import LATCHED, SHIPPING, LaunchTest
from robot_planner.msg import Route

CLOSED = 'c_north->d_north'


class SimTest(LaunchTest):
    def test_the_robot_goes_round_a_closure_and_charges_on_the_way(self):
        routes = self.record(Route, '/robot_planner/route', LATCHED)
        launch = self.launch('sim.launch.py', 'time_scale:=4')
        self.send_goal(*SHIPPING)
        self.until(lambda: routes)

        self.close('/robot_planner', CLOSED)
        self.until(lambda: self.states[-1].data == 'arrived' and math.dist(self.place(), SHIPPING) <= 0.05)

        self.assertIn(CLOSED, routes[0].arc_ends)
        self.assertGreater(self.nearest((16, 16)), 1)
        self.assertIn('charging', [state.data for state in self.states])
        self.assertEqual([], launch.end())
        self.assertNotIn('[ERROR]', launch.text())
