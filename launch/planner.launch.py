"""Start the planner node, and RViz if asked to."""

import hashlib
import os
from pathlib import Path

from ament_index_python.packages import get_package_share_directory, get_packages_with_prefixes
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, LogInfo, OpaqueFunction
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

PACKAGE = 'robot_planner'
SHARE = Path(get_package_share_directory(PACKAGE))
TOPICS = ('markers', 'path')


def usual_state_file(site: str, node: str) -> str:
    """Name a state file that only this node, in this domain and on this site's roadmap or parameters, uses."""
    folder = Path(os.environ.get('ROS_HOME') or '~/.ros').expanduser() / PACKAGE
    folder.mkdir(parents=True, exist_ok=True)
    identity = f'{os.path.abspath(site)} {node} {os.environ.get("ROS_DOMAIN_ID") or 0}'
    return str(folder / f'{Path(site).stem}-{hashlib.sha256(os.fsencode(identity)).hexdigest()[:8]}.json')


def start_nodes(context: LaunchContext) -> list[Action]:
    """Make the nodes. An argument left empty leaves its parameter to the parameter file."""

    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    def text(values: dict[str, str]) -> dict[str, object]:
        return {key: ParameterValue(value, value_type=str) for key, value in values.items()}

    name, namespace = argument('name'), argument('namespace')
    params_file = os.path.expanduser(argument('params_file'))
    if params_file and not Path(params_file).is_file():
        raise FileNotFoundError(f'params_file: no such file: {params_file}')

    # The sample stands in only where no site is named: a mistake in a site's own file must not serve a made-up map.
    site = os.path.expanduser(argument('roadmap')) or params_file
    usual = {}
    if not site:
        usual['roadmap'] = str(SHARE / 'maps' / 'warehouse.yaml')
    elif not argument('state_file'):
        usual['state_file'] = usual_state_file(site, f'{namespace.strip("/")}/{name}')

    given = text({key: argument(key) for key in ('roadmap', 'map', 'state_file') if argument(key)})
    if argument('state_file') == 'none':
        given.update(text({'state_file': ''}))
    if argument('use_sim_time'):
        given['use_sim_time'] = ParameterValue(LaunchConfiguration('use_sim_time'), value_type=bool)

    # nav2.launch.py sets these two, to start the same planner as Nav2's route server.
    executable = context.launch_configurations.get('planner_executable', 'planner_node')
    bundled = str(SHARE / 'config' / context.launch_configurations.get('planner_config', 'planner.yaml'))
    enclave = ['--enclave', argument('enclave')] if argument('enclave') else []
    actions: list[Action] = [
        Node(
            package=PACKAGE,
            executable=executable,
            name=name,
            namespace=namespace,
            parameters=[layer for layer in (bundled, text(usual), params_file, given) if layer],
            ros_arguments=['--log-level', argument('log_level'), *enclave],
            output='screen',
        ),
    ]
    wants_rviz = argument('rviz').lower() in ('true', '1')
    if wants_rviz and 'rviz2' in get_packages_with_prefixes():
        actions.append(Node(
            package='rviz2',
            executable='rviz2',
            namespace=namespace,
            arguments=['-d', str(SHARE / 'config' / 'planner.rviz')],
            remappings=[(f'/robot_planner/{topic}', f'{name}/{topic}') for topic in TOPICS],
        ))
    elif wants_rviz:
        actions.append(LogInfo(msg='Going on without RViz: the package rviz2 is missing (ros-$ROS_DISTRO-rviz2).'))
    return actions


def generate_launch_description() -> LaunchDescription:
    """Declare the arguments."""
    arguments = [
        ('roadmap', '', 'The roadmap file; the sample warehouse if no params_file is given either'),
        ('map', '', 'A Nav2 occupancy map, so that no pose joins the roadmap through a wall'),
        ('state_file', '', 'Where closures and prices are kept, or none; for a site, by default under ~/.ros'),
        ('params_file', '', 'A parameter file, whose values win over the bundled ones'),
        ('name', 'robot_planner', "The node's name"),
        ('namespace', '', "The node's namespace"),
        ('enclave', '', "The node's SROS 2 enclave"),
        ('use_sim_time', '', 'true to take the time from /clock'),
        ('log_level', 'info', 'debug, info, warn, error or fatal'),
        ('rviz', 'false', 'true to start RViz too'),
    ]
    return LaunchDescription([
        *(DeclareLaunchArgument(name, default_value=value, description=text) for name, value, text in arguments),
        OpaqueFunction(function=start_nodes),
    ])
