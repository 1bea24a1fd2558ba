"""Starts the planner and its clients as separate processes. They need a Release build of the solution.

A client reads commands, each with the seconds that it may take, and prints a line for each, or 'timeout':

    SECONDS plan START GOAL RESOLUTION  ->  STATUS REVISION SCORE POSES WAYPOINT...
    SECONDS close ARC...                ->  STATUS REVISION     (Fast DDS client only; reopens all other arcs)
    SECONDS reload                      ->  0                   (Fast DDS client only)
"""

import collections
import functools
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILT = ROOT / 'artifacts' / 'bin'
COMMAND = ['dotnet', BUILT / 'RobotPlanner.Cli/release/robot-planner.dll']
PLANNER = [*COMMAND, 'node']
PLAIN_CLIENTS = ('fastdds', 'cyclone')
MIDDLEWARES = FAST_DDS, CYCLONE = 'rmw_fastrtps_cpp', 'rmw_cyclonedds_cpp'
PATIENCE = 60

# Domains above 101 have ports in the range that the kernel hands out.
DOMAIN = os.environ.setdefault('ROBOT_PLANNER_TEST_DOMAIN', str(20 + os.getpid() % 40))
CYCLONE_ON_LOOPBACK = """
    <General><Interfaces><NetworkInterface address="127.0.0.1"/></Interfaces><AllowMulticast>false</AllowMulticast>
    </General><Discovery><Peers><Peer address="127.0.0.1"/></Peers><ParticipantIndex>auto</ParticipantIndex>
    <MaxAutoParticipantIndex>100</MaxAutoParticipantIndex></Discovery>"""

Reply = collections.namedtuple('Reply', 'status revision score poses waypoints')


def environment(middleware=None, isolated=False):
    """Keeps DDS to loopback, unless the process is isolated in a network namespace."""
    steering = ('ROS_LOCALHOST', 'ROS_AUTOMATIC', 'ROS_STATIC', 'ROS_DISCOVERY', 'ROS_SECURITY', 'RMW_',
                'CYCLONE', 'FASTDDS', 'FASTRTPS', 'ROBOT_PLANNER_BACKEND')
    result = {name: value for name, value in os.environ.items() if not name.startswith(steering)}
    result.update(ROS_DOMAIN_ID=DOMAIN, PYTHONUNBUFFERED='1')
    if middleware:
        result['RMW_IMPLEMENTATION'] = middleware
    if not isolated:
        result['CYCLONEDDS_URI'] = CYCLONE_ON_LOOPBACK
        # Cyclone refuses to have its interface named twice. Kilted and later read only the second variable.
        if middleware != CYCLONE:
            result.update(ROS_LOCALHOST_ONLY='1', ROS_AUTOMATIC_DISCOVERY_RANGE='LOCALHOST')
    return result


def on_backend(backend, middleware):
    """The keyword arguments of a Process for a node of ours whose peers use the given middleware."""
    if backend == 'dds':
        return dict(ROBOT_PLANNER_BACKEND=backend)
    settings = dict(ROBOT_PLANNER_BACKEND=backend, middleware=middleware)
    if middleware == FAST_DDS:
        # The two variables would add shared memory to the profile, which keeps to loopback by itself.
        settings.update(FASTRTPS_DEFAULT_PROFILES_FILE=str(HERE / 'udp_on_loopback.xml'), ROS_LOCALHOST_ONLY='0',
                        ROS_AUTOMATIC_DISCOVERY_RANGE='SYSTEM_DEFAULT')
    return settings


def is_installed(path):
    return any(Path(prefix, path).exists() for prefix in os.environ.get('AMENT_PREFIX_PATH', '').split(':'))


def has_stock_ros():
    """Whether a ROS workspace in which this package is built has been sourced."""
    return bool(shutil.which('ros2')) and is_installed('lib/robot_planner/planner_node')


needs_stock_ros = unittest.skipUnless(has_stock_ros(), 'no workspace with this package built is sourced')


@functools.cache
def cyclone_program(name):
    folder = ROOT / 'artifacts' / 'interop'
    folder.mkdir(exist_ok=True)
    subprocess.run(['idlc', HERE / 'clients/planner.idl'], cwd=folder, check=True)
    subprocess.run(['cc', '-O2', '-Wall', '-Werror', '-I.', HERE / f'clients/{name}.c', 'planner.c', '-lddsc',
                    '-o', name], cwd=folder, check=True)
    return folder / name


class Process:
    """A process in a group of its own, killed at the end of a with block. Its log is kept in a temporary file."""

    def __init__(self, command, middleware=None, namespace=None, talks=False, **variables):
        self._log = tempfile.NamedTemporaryFile('a')
        self.process = subprocess.Popen(
            ['ip', 'netns', 'exec', namespace, *command] if namespace else command,
            env=environment(middleware, isolated=bool(namespace)) | variables, text=True, bufsize=1,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE if talks else self._log, stderr=self._log,
            start_new_session=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop(signal.SIGKILL)
        self.process.__exit__(None, None, None)
        self._log.close()

    @property
    def log(self):
        return Path(self._log.name).read_text()

    def wait_for(self, text, times=1):
        deadline = time.monotonic() + PATIENCE
        while self.log.count(text) < times:
            assert self.process.poll() is None and time.monotonic() < deadline, f'no {text!r} in: {self.log}'
            time.sleep(0.05)
        return self

    def stop(self, how):
        if self.process.poll() is None:
            os.killpg(self.process.pid, how)
        return self.process.wait(PATIENCE)


class Planner(Process):
    def __init__(self, roadmap, namespace=None, backend='dds', middleware=None, **parameters):
        pairs = {'roadmap': roadmap, **parameters}.items()
        words = [word for name, value in pairs for word in ('-p', f'{name}:={value}')]
        super().__init__([*PLANNER, '--ros-args', *words], namespace=namespace, **on_backend(backend, middleware))

    def megabytes(self):
        pages = Path(f'/proc/{self.process.pid}/statm').read_text().split()[1]
        return int(pages) * os.sysconf('SC_PAGE_SIZE') / 1e6


class Client(Process):
    """One of PLAIN_CLIENTS, or rclpy on one of MIDDLEWARES."""

    def __init__(self, kind, namespace=None, contexts=1, middleware=None, **variables):
        self.kind = kind
        if kind == 'cyclone':
            command = [cyclone_program('cyclone_client'), str(contexts)]
        elif kind == 'fastdds':
            command = ['dotnet', BUILT / 'RobotPlanner.Interop.Client/release/RobotPlanner.Interop.Client.dll']
        else:
            command = ['python3', HERE / 'clients/rclpy_client.py']
        super().__init__(command, kind if kind in MIDDLEWARES else middleware, namespace, talks=True, **variables)

    def send(self, *words, seconds=PATIENCE):
        self.process.stdin.write(' '.join(map(str, [seconds, *words])) + '\n')

    def receive(self):
        words = self.process.stdout.readline().split()
        assert words, f'the {self.kind} client ended with {self.process.wait(PATIENCE)}: {self.log}'
        if words == ['timeout']:
            raise TimeoutError(f'the {self.kind} client got no reply')
        return words

    def ask(self, *words, seconds=PATIENCE):
        self.send(*words, seconds=seconds)
        return self.receive()

    def plan(self, start, goal, resolution=0, seconds=PATIENCE):
        status, revision, score, poses, *waypoints = self.ask('plan', start, goal, resolution, seconds=seconds)
        return Reply(int(status), int(revision), float(score), int(poses), waypoints)

    def leave(self):
        """Ends in good order, so that the planner need not wait for a lease to run out."""
        self.process.stdin.close()
        assert self.process.wait(PATIENCE) == 0, self.log
