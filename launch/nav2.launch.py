"""Start the planner beside a running Nav2, or with demo:=true beside a small Nav2 that drives the built-in robot."""

import os
from pathlib import Path

from ament_index_python.packages import get_package_share_directory, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, IncludeLaunchDescription, OpaqueFunction
from launch.actions import SetLaunchConfiguration
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node, SetRemap
from launch_ros.parameter_descriptions import ParameterValue

PACKAGE = 'robot_planner'
SHARE = Path(get_package_share_directory(PACKAGE))
SWITCH = ['true', 'false', 'True', 'False']
DEMO_PACKAGES = (
    'nav2_controller', 'nav2_regulated_pure_pursuit_controller', 'nav2_bt_navigator', 'nav2_lifecycle_manager')


def start_demo(roadmap: str, planner: str, params_file: str) -> list[Action]:
    """Make the built-in robot, and Nav2's controller and navigator."""
    missing = [name for name in DEMO_PACKAGES if name not in get_packages_with_prefixes()]
    if missing:
        raise RuntimeError(f'The demo needs Nav2 (ros-$ROS_DISTRO-navigation2). Missing: {", ".join(missing)}.')

    files = [str(SHARE / 'config' / 'nav2_demo.yaml'), *([params_file] if params_file else [])]

    def node(package: str, executable: str, *values: dict[str, object], **options: object) -> Action:
        return Node(package=package, executable=executable, parameters=[*files, *values], output='screen', **options)

    robot: dict[str, object] = {'roadmap': ParameterValue(roadmap, value_type=str), 'planner': f'/{planner}'}

    # Nav2's own default trees would call servers that the demo does not start.
    tree = str(SHARE / 'config' / 'follow_leg.xml')
    trees: dict[str, object] = {'default_nav_to_pose_bt_xml': tree, 'default_nav_through_poses_bt_xml': tree}
    return [
        node(PACKAGE, 'robot_node', robot, remappings=[('goal_pose', 'robot/goal_pose')]),
        node('nav2_controller', 'controller_server'),
        node('nav2_bt_navigator', 'bt_navigator', trees),
        node('nav2_lifecycle_manager', 'lifecycle_manager'),
    ]


def choose_nodes(context: LaunchContext) -> list[Action]:
    """Tell planner.launch.py what to start, and make the demo's nodes."""

    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    is_stand_in = argument('stand_in').lower() == 'true'
    settings = {
        'planner_executable': 'route_server' if is_stand_in else 'planner_node',
        'planner_config': 'nav2.yaml',
        'name': 'route_server' if is_stand_in else 'robot_planner',
    }
    demo = []
    if argument('demo').lower() == 'true':
        settings['roadmap'] = argument('roadmap') or str(SHARE / 'maps' / 'warehouse.yaml')
        settings['state_file'] = 'none'
        demo = start_demo(settings['roadmap'], settings['name'], os.path.expanduser(argument('params_file')))
    elif not argument('roadmap') and not argument('params_file'):
        raise RuntimeError('Give roadmap:=FILE or a params_file that names one, or demo:=true for the sample.')
    return [*demo, *(SetLaunchConfiguration(name, value) for name, value in settings.items())]


def generate_launch_description() -> LaunchDescription:
    """Declare the arguments that choose the nodes. The rest are those of planner.launch.py."""
    return LaunchDescription([
        DeclareLaunchArgument('roadmap', default_value='', description='The roadmap file'),
        DeclareLaunchArgument(
            'params_file', default_value='', description='Parameters that win over those of config/nav2.yaml'),
        DeclareLaunchArgument(
            'stand_in', default_value='true', choices=SWITCH,
            description="Also be Nav2's route_server; false where the real one runs."),
        DeclareLaunchArgument(
            'demo', default_value='false', choices=SWITCH, description='Also start the built-in robot and Nav2.'),
        GroupAction([
            OpaqueFunction(function=choose_nodes),
            # Nav2's own launch files move TF into the robot's namespace in the same way.
            SetRemap('/tf', 'tf'),
            SetRemap('/tf_static', 'tf_static'),
            IncludeLaunchDescription(PythonLaunchDescriptionSource(str(SHARE / 'launch' / 'planner.launch.py'))),
        ]),
    ])
