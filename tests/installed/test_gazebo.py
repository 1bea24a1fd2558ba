"""gazebo.launch.py in a real, headless Gazebo."""

import math

from launching import SHIPPING, LaunchTest, needs


@needs('ros_gz_sim', 'ros_gz_bridge')
class GazeboTest(LaunchTest):
    def speed(self):
        return self.odometry[-1].twist.twist.linear.x

    def test_it_drives_from_dock_to_shipping_stops_when_the_follower_dies_and_leaves_nothing_behind(self):
        launch = self.launch('gazebo.launch.py', 'gui:=false')
        self.send_goal(*SHIPPING)
        self.until(lambda: self.place()[0] > 4 and self.speed() > 0.9)

        launch.kill('robot-planner.dll follower')
        killed_at = self.place()
        self.until(lambda: abs(self.speed()) < 0.01)
        coasted = math.dist(killed_at, self.place())
        self.assertIn('the commands on cmd_vel have ceased', launch.text())
        self.assertLess(coasted, 1.5)

        # The launch starts another follower.
        self.until(lambda: self.states[-1].data == 'arrived', seconds=800)
        missed = math.dist(self.place(), SHIPPING)
        print(f'Stopped {coasted:.2f} m after the kill, and arrived {missed:.3f} m from shipping.')
        self.assertLess(missed, 0.1)
        self.assertIn('charging', [state.data for state in self.states])
        self.assertEqual([], launch.end())
