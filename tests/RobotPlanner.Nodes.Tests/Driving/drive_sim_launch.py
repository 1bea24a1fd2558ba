"""Run sim.launch.py under stock ROS 2, publish a goal, close an arc on the way, and check where the robot went."""

import math
import os
import signal
import subprocess
import time
from collections.abc import Callable

import rclpy
from nav_msgs.msg import Odometry
from rclpy.qos import DurabilityPolicy, QoSProfile
from robot_planner.msg import Route
from robot_planner.srv import UpdateArcs
from sensor_msgs.msg import BatteryState
from std_msgs.msg import String
from tf2_msgs.msg import TFMessage

GOAL = '{header: {frame_id: map}, pose: {position: {x: 34.0, y: 17.5}}}'
CLOSED = 'c_north->d_north'


def drive() -> None:
    """Watch one trip across the sample warehouse."""
    node = rclpy.create_node('observer')
    latched = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    states: list[str] = []
    routes: list[Route] = []
    track: list[tuple[float, float]] = []
    batteries: list[BatteryState] = []
    frames: set[tuple[str, str]] = set()
    node.create_subscription(String, '/robot/state', lambda state: states.append(state.data), latched)
    node.create_subscription(Route, '/robot_planner/route', routes.append, latched)
    node.create_subscription(
        Odometry, '/odom', lambda at: track.append((at.pose.pose.position.x, at.pose.pose.position.y)), 100)
    node.create_subscription(BatteryState, '/battery_state', batteries.append, 100)
    node.create_subscription(
        TFMessage, '/tf', lambda tf: frames.update((t.header.frame_id, t.child_frame_id) for t in tf.transforms), 1)
    updates = node.create_client(UpdateArcs, '/robot_planner/update_arcs')

    def until(condition: Callable[[], object]) -> None:
        end = time.monotonic() + 300
        while not condition():
            assert time.monotonic() < end, f'timed out; states {states}, last seen at {track[-1:]}'
            rclpy.spin_once(node, timeout_sec=0.1)

    until(lambda: states and track and updates.service_is_ready())
    with subprocess.Popen(['ros2', 'topic', 'pub', '--once', '/goal_pose', 'geometry_msgs/msg/PoseStamped', GOAL]):
        until(lambda: routes and 'driving' in states)
        until(updates.call_async(UpdateArcs.Request(close=[CLOSED])).done)
        until(lambda: states[-1] == 'arrived' and math.dist(track[-1], (34, 17.5)) <= 0.05)

    assert CLOSED in routes[0].arc_ends and CLOSED not in routes[-1].arc_ends
    assert all(math.dist(point, (16, 16)) > 1 for point in track), 'the robot drove the closed arc'
    assert any(battery.power_supply_status == BatteryState.POWER_SUPPLY_STATUS_CHARGING for battery in batteries)
    assert frames == {('map', 'odom'), ('odom', 'base_link')}, frames
    print(f'{" ".join(states)}; by way of {list(routes[-1].charging_stops)} to {track[-1]}')


def main() -> None:
    """End the launch as Ctrl-C does, whatever happens."""
    rclpy.init()
    command = ['ros2', 'launch', 'robot_planner', 'sim.launch.py', 'time_scale:=4']
    with subprocess.Popen(command, start_new_session=True, preexec_fn=hear_interrupts) as launch:
        try:
            drive()
        finally:
            os.killpg(launch.pid, signal.SIGINT)
    assert launch.returncode == 0, launch.returncode


def hear_interrupts() -> None:
    """Undo the ignoring of SIGINT that a background job inherits."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


if __name__ == '__main__':
    main()
