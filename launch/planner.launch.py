"""Start the planner node, and RViz if asked to."""

from pathlib import Path

from ament_index_python.packages import get_package_share_directory
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch.substitutions import LaunchConfiguration
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

PACKAGE = 'robot_planner'
PATHS = ('roadmap', 'map', 'state_file')
TOPICS = ('markers', 'path')


def start_nodes(context: LaunchContext) -> list[Action]:
    """Make the nodes. An argument left empty leaves its parameter to the parameter file."""

    def argument(name: str) -> str:
        return str(LaunchConfiguration(name).perform(context))

    share = Path(get_package_share_directory(PACKAGE))
    name, namespace = argument('name'), argument('namespace')
    given = {key: ParameterValue(argument(key), value_type=str) for key in PATHS if argument(key)}
    if argument('use_sim_time'):
        given['use_sim_time'] = ParameterValue(LaunchConfiguration('use_sim_time'), value_type=bool)

    # The sample stands in only for the bundled parameters: a mistake in a site's own must not serve a made-up map.
    params_file = argument('params_file')
    if not params_file:
        params_file = str(share / 'config' / 'planner.yaml')
        given.setdefault('roadmap', ParameterValue(str(share / 'maps' / 'warehouse.yaml'), value_type=str))
    elif not Path(params_file).is_file():
        raise FileNotFoundError(f'params_file: no such file: {params_file}')

    nodes: list[Action] = [
        Node(
            package=PACKAGE,
            executable='planner_node',
            name=name,
            namespace=namespace,
            parameters=[params_file, given] if given else [params_file],
            ros_arguments=['--log-level', argument('log_level')],
            output='screen',
        ),
    ]
    if argument('rviz').lower() in ('true', '1'):
        nodes.append(Node(
            package='rviz2',
            executable='rviz2',
            namespace=namespace,
            arguments=['-d', str(share / 'config' / 'planner.rviz')],
            remappings=[(f'/robot_planner/{topic}', f'{name}/{topic}') for topic in TOPICS],
        ))
    return nodes


def generate_launch_description() -> LaunchDescription:
    """Declare the arguments."""
    arguments = [
        ('roadmap', '', 'The roadmap file; the sample warehouse if no params_file is given either'),
        ('map', '', 'A Nav2 occupancy map, so that no pose joins the roadmap through a wall'),
        ('state_file', '', 'Where closures and prices are kept across restarts'),
        ('params_file', '', 'A parameter file, in place of config/planner.yaml'),
        ('name', 'robot_planner', "The node's name"),
        ('namespace', '', "The node's namespace"),
        ('use_sim_time', '', 'true to take the time from /clock'),
        ('log_level', 'info', 'debug, info, warn, error or fatal'),
        ('rviz', 'false', 'true to start RViz too'),
    ]
    return LaunchDescription([
        *(DeclareLaunchArgument(name, default_value=value, description=text) for name, value, text in arguments),
        OpaqueFunction(function=start_nodes),
    ])
