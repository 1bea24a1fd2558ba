"""Runs Nav2's own route tester against our route server, or against Nav2's, and prints how each of its checks ends.

    python3 run_route_tester.py ours|nav2 TESTER_NODE.py TURTLEBOT3_GRAPH.geojson

Both files are in Nav2 Kilted. Source a Humble workspace that has this package, nav2_route, nav2_simple_commander and
what the demo needs. The built-in robot and Nav2's controller stand in for Gazebo, and this script for AMCL.
"""

import ast
import os
import sys
import tempfile
import threading
from pathlib import Path

import rclpy
from geometry_msgs.msg import PoseWithCovarianceStamped
from harness import FAST_DDS, Process, environment
from lifecycle_msgs.msg import State
from lifecycle_msgs.srv import GetState
from nav2_msgs.srv import ManageLifecycleNodes
from nav2_simple_commander.robot_navigator import BasicNavigator
from nav_msgs.msg import Odometry
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile

PACKAGES = {'ours': 'robot_planner', 'nav2': 'nav2_route'}

# The start and the goal are those of the tester's launch file.
ARGUMENTS = ['-r', '-2.0', '-0.5', '2.0', '0.0']
FLOOR = 'waypoints: {start: {x: -2, y: -0.5}, goal: {x: 2, y: 0}}\narcs: [{from: start, to: goal, energy: 1}]\n'


class ReportAsserts(ast.NodeTransformer):
    """Turns each `assert A == B` into a call of report, so that one failure does not hide the next."""

    def visit_Assert(self, node):
        test, value = ast.unparse(node.test), ast.unparse(node.test.left)
        return ast.parse(f'report({test!r}, lambda: ({test}, {value}))').body[0]


def report(text, check):
    try:
        holds, value = check()
        print(f'holds: {text}' if holds else f'DIFFERS: {text}, found {value}', flush=True)
    except AttributeError:
        print(f'not in this release: {text}', flush=True)


def stand_in_for_amcl():
    context = rclpy.Context()
    context.init()
    node = rclpy.create_node('amcl', context=context)
    node.create_service(GetState, '~/get_state', lambda *_: GetState.Response(current_state=State(label='active')))
    node.create_service(ManageLifecycleNodes, 'lifecycle_manager_localization/manage_nodes', lambda _, reply: reply)
    latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    poses = node.create_publisher(PoseWithCovarianceStamped, 'amcl_pose', latched)
    node.create_subscription(Odometry, 'odom', lambda at: poses.publish(PoseWithCovarianceStamped(pose=at.pose)), 1)
    executor = SingleThreadedExecutor(context=context)
    executor.add_node(node)
    threading.Thread(target=executor.spin, daemon=True).start()


def run(tester):
    # Humble's commander has one task at a time, and takes no name for it.
    is_complete = BasicNavigator.isTaskComplete
    BasicNavigator.isTaskComplete = lambda self, task: is_complete(self)
    sys.argv[1:] = ARGUMENTS
    code = compile(ReportAsserts().visit(ast.parse(tester.read_text())), tester, 'exec')
    exec(code, {'__name__': '__main__', 'report': report})


def main(server, tester, graph):
    settings = environment(FAST_DDS)
    os.environ.clear()
    os.environ.update(settings)
    with tempfile.TemporaryDirectory() as folder:
        floor = Path(folder, 'floor.yaml')
        floor.write_text(FLOOR)
        robot = ['ros2', 'launch', 'robot_planner', 'nav2.launch.py', 'demo:=true', 'stand_in:=false',
                 f'roadmap:={floor}']
        routes = ['ros2', 'run', PACKAGES[server], 'route_server', '--ros-args', '-p', 'smooth_corners:=true',
                  '-p', f'graph_filepath:={Path(graph).resolve()}']
        manager = ['ros2', 'run', 'nav2_lifecycle_manager', 'lifecycle_manager', '--ros-args', '-p', 'autostart:=true',
                   '-r', '__node:=lifecycle_manager_navigation', '-p', 'node_names:=[route_server]']
        with Process(robot, FAST_DDS), Process(routes, FAST_DDS), Process(manager, FAST_DDS) as managing:
            managing.wait_for('Managed nodes are active')
            stand_in_for_amcl()
            run(Path(tester))


if __name__ == '__main__':
    main(*sys.argv[1:]) if len(sys.argv) == 4 and sys.argv[1] in PACKAGES else sys.exit(__doc__)
