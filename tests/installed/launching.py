"""Runs the installed package's launch files on the loopback interface, and watches the robot with rclpy."""

import math
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import rclpy
from ament_index_python.packages import get_packages_with_prefixes
from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import Odometry
from rclpy.qos import DurabilityPolicy, QoSProfile
from robot_planner.srv import UpdateArcs
from std_msgs.msg import String

SHIPPING = (34.0, 17.5)
NAV2 = ('nav2_controller', 'nav2_regulated_pure_pursuit_controller', 'nav2_bt_navigator', 'nav2_lifecycle_manager')
LATCHED = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)

for name in ('ROS_DISCOVERY_SERVER', 'ROS_STATIC_PEERS', 'CYCLONEDDS_URI', 'FASTRTPS_DEFAULT_PROFILES_FILE',
             'FASTDDS_DEFAULT_PROFILES_FILE'):
    os.environ.pop(name, None)
os.environ.update(
    ROS_DOMAIN_ID='92', ROS_LOCALHOST_ONLY='1', ROS_AUTOMATIC_DISCOVERY_RANGE='LOCALHOST', PYTHONUNBUFFERED='1',
    GZ_IP='127.0.0.1', IGN_IP='127.0.0.1', GZ_PARTITION=f'test{os.getpid()}', IGN_PARTITION=f'test{os.getpid()}')


def is_installed(package):
    return package in get_packages_with_prefixes()


def needs(*packages):
    """Skips a test unless these packages are installed."""
    missing = [name for name in packages if not is_installed(name)]
    return unittest.skipIf(missing, f'not installed: {", ".join(missing)}')


class Launch:
    """One run of ros2 launch, in a session of its own and with a home folder of its own."""

    def __init__(self, home, *arguments):
        self.log = home / f'launch-{time.monotonic_ns()}.log'
        with self.log.open('w') as output:
            self.process = subprocess.Popen(
                ['ros2', 'launch', 'robot_planner', *arguments], stdout=output, stderr=subprocess.STDOUT,
                env=dict(os.environ, HOME=str(home), ROS_HOME=str(home / '.ros')), start_new_session=True,
                # A background job inherits the ignoring of SIGINT.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))

    def text(self):
        return self.log.read_text()

    def processes(self):
        """The command lines, by process id, of all that it has started and that still run."""
        found = {}
        for folder in Path('/proc').glob('[0-9]*'):
            try:
                if os.getsid(int(folder.name)) == self.process.pid and (words := (folder / 'cmdline').read_text()):
                    found[int(folder.name)] = words.replace('\0', ' ').strip()
            except OSError:
                pass
        return found

    def kill(self, words):
        """Kills the one of its processes whose command line has these words."""
        [victim] = [pid for pid, command in self.processes().items() if words in command]
        os.kill(victim, signal.SIGKILL)

    def end(self):
        """Interrupts the launch alone, as a service manager does, and returns what it left behind."""
        self.process.send_signal(signal.SIGINT)
        try:
            self.process.wait(60)
            deadline = time.monotonic() + 5
            while self.processes() and time.monotonic() < deadline:
                time.sleep(0.1)
            return list(self.processes().values())
        finally:
            for pid in self.processes():
                os.kill(pid, signal.SIGKILL)


class LaunchTest(unittest.TestCase):
    """A test with a node that records where the robot goes and what it says."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        rclpy.init()
        self.addCleanup(rclpy.shutdown)
        self.node = rclpy.create_node('observer')
        self.addCleanup(self.node.destroy_node)
        self.odometry = self.record(Odometry, '/odom', 100)
        self.states = self.record(String, '/robot/state', LATCHED)

    def launch(self, *arguments):
        self.running = Launch(self.home, *arguments)
        self.addCleanup(self.running.end)
        return self.running

    def record(self, kind, topic, qos):
        heard = []
        self.node.create_subscription(kind, topic, heard.append, qos)
        return heard

    def until(self, condition, seconds=400):
        end = time.monotonic() + seconds
        while not condition():
            if time.monotonic() > end or self.running.process.poll() is not None:
                self.fail(f'gave up waiting, with the robot at {self.track()[-1:]}:\n{self.running.text()[-6000:]}')
            rclpy.spin_once(self.node, timeout_sec=0.1)

    def call(self, kind, service, **fields):
        client = self.node.create_client(kind, service)
        self.until(client.service_is_ready)
        reply = client.call_async(kind.Request(**fields))
        self.until(reply.done)
        self.node.destroy_client(client)
        return reply.result()

    def close(self, planner, *arcs):
        self.assertTrue(self.call(UpdateArcs, f'{planner}/update_arcs', close=arcs).success)

    def send_goal(self, x, y):
        """Sends the simulated robot off."""
        goals = self.node.create_publisher(PoseStamped, '/goal_pose', 1)
        self.until(lambda: self.states and self.odometry and goals.get_subscription_count())
        goal = PoseStamped()
        goal.pose.position.x, goal.pose.position.y = x, y
        while self.states[-1].data == 'idle':
            goals.publish(goal)
            again = time.monotonic() + 2
            self.until(lambda: self.states[-1].data != 'idle' or time.monotonic() > again)

    def place(self):
        return self.track(-1)[0]

    def track(self, start=0):
        return [(at.pose.pose.position.x, at.pose.pose.position.y) for at in self.odometry[start:]]

    def nearest(self, point):
        return min(math.dist(point, at) for at in self.track())
