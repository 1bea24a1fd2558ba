"""Start the planner, the path follower and a simulated robot, and RViz if asked to."""

import os
from pathlib import Path

from ament_index_python.packages import get_package_share_directory, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, LogInfo, OpaqueFunction, Shutdown
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

PACKAGE = 'robot_planner'
SHARE = Path(get_package_share_directory(PACKAGE))
SAMPLE = str(SHARE / 'maps' / 'warehouse.yaml')
SWITCH = ['true', 'false', 'True', 'False']


def start_nodes(context: LaunchContext) -> list[Action]:
    """Make the nodes, all on simulated time."""

    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    def text(**values: str) -> dict[str, object]:
        return {name: ParameterValue(value, value_type=str) for name, value in values.items() if value}

    def number(name: str) -> float:
        try:
            return float(argument(name))
        except ValueError:
            raise ValueError(f"{name}: expected a number, not '{argument(name)}'") from None

    def switch(name: str) -> bool:
        return argument(name).lower() == 'true'

    files = [os.path.expanduser(argument('params_file'))] if argument('params_file') else []
    if files and not Path(files[0]).is_file():
        raise FileNotFoundError(f'params_file: no such file: {files[0]}')

    def node(executable: str, values: dict[str, object], **options: object) -> Action:
        parameters = [dict(values, use_sim_time=True), *files]
        return Node(package=PACKAGE, executable=executable, parameters=parameters, output='screen', **options)

    roadmap = argument('roadmap')
    walls = argument('map') or (str(SHARE / 'maps' / 'warehouse_map.yaml') if roadmap == SAMPLE else '')
    robot = text(roadmap=roadmap, start=argument('start'))
    robot.update((name, number(name)) for name in ('capacity', 'initial_charge', 'time_scale'))
    robot.update((name, switch(name)) for name in ('keep_reserve', 'external_odometry'))
    actions = [
        node('planner_node', dict(text(roadmap=roadmap, map=walls), trust_z=not switch('external_odometry'))),
        node('follower_node', {}, respawn=True, respawn_delay=3.0),
        node('robot_node', robot, on_exit=Shutdown(reason='the robot has ended')),
    ]
    if switch('rviz') and 'rviz2' in get_packages_with_prefixes():
        view = ['-d', str(SHARE / 'config' / 'planner.rviz')]
        actions.append(Node(package='rviz2', executable='rviz2', arguments=view, parameters=[{'use_sim_time': True}]))
    elif switch('rviz'):
        actions.append(LogInfo(msg='Going on without RViz: the package rviz2 is missing (ros-$ROS_DISTRO-rviz2).'))
    return actions


def generate_launch_description() -> LaunchDescription:
    """Declare the arguments."""
    values = [
        ('roadmap', SAMPLE, 'The roadmap file'),
        ('map', '', "A Nav2 occupancy map of the walls; the sample's own with the sample roadmap"),
        ('start', '', 'The waypoint that the robot starts at; the first charger if empty'),
        ('capacity', '20', "The energy of a full battery, in the roadmap's unit"),
        ('initial_charge', '1', 'The share of the capacity on board at the start, from 0 to 1'),
        ('time_scale', '1', 'The most simulated seconds in a real one, from 0.01 to 50; for the built-in robot only'),
        ('params_file', '', 'A parameter file for the three nodes, whose values win over these arguments'),
    ]
    switches = [
        ('keep_reserve', 'true', 'Keep enough energy to go on from each goal to a charger'),
        ('external_odometry', 'false', 'Leave /odom and /clock to another simulator, as gazebo.launch.py does'),
        ('rviz', 'false', 'Start RViz too'),
    ]
    return LaunchDescription([
        *(DeclareLaunchArgument(name, default_value=value, description=text) for name, value, text in values),
        *(DeclareLaunchArgument(name, default_value=value, description=f'{text}.', choices=SWITCH)
          for name, value, text in switches),
        OpaqueFunction(function=start_nodes),
    ])
