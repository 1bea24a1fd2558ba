"""The executables and planner.launch.py, as installed."""

import shutil
import subprocess
import unittest
from pathlib import Path

from ament_index_python.packages import get_package_share_directory
from launching import LaunchTest, is_installed
from robot_planner.srv import PlanRoute

SHARE = Path(get_package_share_directory('robot_planner'))


def ros2(*words):
    return subprocess.run(['ros2', *words], text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


class PackageTest(LaunchTest):
    def route(self):
        reply = self.call(PlanRoute, '/robot_planner/plan_route', start_id='d_south', goal_id='e_south')
        return reply.route.arcs

    def test_the_executables_are_listed_and_run(self):
        self.assertEqual(
            ['follower_node', 'planner_node', 'recorder_node', 'robot-planner', 'robot_node', 'route_server'],
            sorted(ros2('pkg', 'executables', 'robot_planner').stdout.split()[1::2]))
        self.assertIn('shipping', ros2('run', 'robot_planner', 'robot-planner', 'demo').stdout)

    def test_closures_on_a_sites_roadmap_outlive_a_crash(self):
        shutil.copy(SHARE / 'maps' / 'warehouse.yaml', self.home / 'site.yaml')
        first = self.launch('planner.launch.py', 'roadmap:=~/site.yaml')
        self.assertEqual(['crossing'], self.route())
        self.close('/robot_planner', 'crossing')
        first.kill('robot-planner.dll node')
        first.end()

        second = self.launch('planner.launch.py', 'roadmap:=~/site.yaml')

        self.until(lambda: '2 closed' in second.text(), seconds=60)

    def test_a_copy_of_the_parameters_does_not_serve_the_sample(self):
        shutil.copy(SHARE / 'config' / 'planner.yaml', self.home / 'site.yaml')
        launch = self.launch('planner.launch.py', 'params_file:=~/site.yaml')
        launch.process.wait(60)
        self.assertIn('expected the path of a roadmap file', launch.text())

    @unittest.skipIf(is_installed('rviz2'), 'RViz is installed')
    def test_it_goes_on_without_rviz(self):
        launch = self.launch('planner.launch.py', 'rviz:=true')
        self.assertEqual(['crossing'], self.route())
        self.assertIn('Going on without RViz', launch.text())

    @unittest.skipIf(is_installed('ros_gz_sim'), 'Gazebo is installed')
    def test_without_gazebo_its_launch_file_names_what_is_missing(self):
        run = ros2('launch', 'robot_planner', 'gazebo.launch.py')
        self.assertIn('Missing: the package ros_gz_sim', run.stdout)
        self.assertNotIn('process started', run.stdout)
