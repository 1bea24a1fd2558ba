"""Start what sim.launch.py starts, with the robot's body and the clock in Gazebo."""

import atexit
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from ament_index_python.packages import get_package_prefix, get_package_share_directory, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription, OpaqueFunction
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node

PACKAGE = 'robot_planner'
SHARE = Path(get_package_share_directory(PACKAGE))
SAMPLE = str(SHARE / 'maps' / 'warehouse.yaml')

# [ carries a topic from Gazebo to ROS, and ] from ROS to Gazebo. The robot node makes /tf from /odom.
BRIDGED = [
    '/clock@rosgraph_msgs/msg/Clock[gz.msgs.Clock',
    '/odom@nav_msgs/msg/Odometry[gz.msgs.Odometry',
    '/cmd_vel@geometry_msgs/msg/Twist]gz.msgs.Twist',
]


def require_gazebo() -> None:
    """Name all that is missing."""
    installed = get_packages_with_prefixes()
    missing = [f'the package {name}' for name in ('ros_gz_sim', 'ros_gz_bridge') if name not in installed]
    if not (shutil.which('gz') or shutil.which('ign')):
        missing.append('the command gz, or ign for Gazebo Fortress')
    if missing:
        raise RuntimeError(
            f'Gazebo is not installed. Missing: {", ".join(missing)}. See https://github.com/gazebosim/ros_gz, '
            f'or run `ros2 launch {PACKAGE} sim.launch.py`, which needs no Gazebo.')


def write_world(roadmap: str, walls: str, start: str) -> Path:
    """Export the roadmap into a folder that lasts as long as the launch."""
    folder = tempfile.mkdtemp(prefix='robot_planner_')
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    world = Path(folder) / 'world.sdf'
    command = Path(get_package_prefix(PACKAGE)) / 'lib' / PACKAGE / 'robot-planner'
    options = [f'{option}={value}' for option, value in (('--map', walls), ('--start', start)) if value]
    if subprocess.run([str(command), 'export', roadmap, '-o', str(world), *options], check=False).returncode != 0:
        raise RuntimeError(f'No world could be made from {roadmap}; the reason is above.')
    return world


def start_gazebo(context: LaunchContext) -> list[Action]:
    """Make Gazebo and its bridge."""

    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    require_gazebo()
    roadmap = argument('roadmap')
    walls = argument('map') or (str(SHARE / 'maps' / 'warehouse_map.yaml') if roadmap == SAMPLE else '')
    world = write_world(os.path.expanduser(roadmap), os.path.expanduser(walls), argument('start'))

    # ros_gz_sim hands these to a shell. -r starts the clock, and -s leaves out the window.
    words = ['-r', *([] if argument('gui').lower() == 'true' else ['-s']), str(world)]
    gazebo = Path(get_package_share_directory('ros_gz_sim')) / 'launch' / 'gz_sim.launch.py'
    include = IncludeLaunchDescription(
        PythonLaunchDescriptionSource(str(gazebo)),
        launch_arguments=[('gz_args', shlex.join(words)), ('on_exit_shutdown', 'true')])
    return [
        # With exec, Gazebo takes the place of that shell, and so gets the signals that end the launch.
        GroupAction([include], launch_configurations={'launch-prefix': 'exec'}),
        Node(package='ros_gz_bridge', executable='parameter_bridge', arguments=BRIDGED, output='screen'),
    ]


def generate_launch_description() -> LaunchDescription:
    """Declare the arguments that shape the world. The rest are those of sim.launch.py."""
    return LaunchDescription([
        DeclareLaunchArgument('roadmap', default_value=SAMPLE, description='The roadmap file'),
        DeclareLaunchArgument(
            'map', default_value='', description="A Nav2 occupancy map to build walls from; the sample has its own"),
        DeclareLaunchArgument(
            'start', default_value='', description="The robot's waypoint, whose floor is built; or the first charger"),
        DeclareLaunchArgument(
            'gui', default_value='true', description="Show Gazebo's window.",
            choices=['true', 'false', 'True', 'False']),
        OpaqueFunction(function=start_gazebo),
        IncludeLaunchDescription(
            PythonLaunchDescriptionSource(str(SHARE / 'launch' / 'sim.launch.py')),
            launch_arguments=[('external_odometry', 'true')]),
    ])
