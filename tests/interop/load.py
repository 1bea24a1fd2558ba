"""Times the planner on both back ends beside an rclcpp server that returns the same replies canned.

All three run at once, and the same rclcpp clients call them in turn. It needs a sourced workspace with this package.
"""

import argparse
import contextlib
import math
import statistics
import subprocess
import sys

from harness import FAST_DDS, HERE, MIDDLEWARES, PLANNER, ROOT, Process, has_stock_ros, on_backend

SERVICES = {'dds': '/dds/robot_planner/plan', 'rcl': '/rcl/robot_planner/plan', 'canned': '/canned/plan'}
# Each case has its clients, the metres between poses, and each client's calls in a turn.
CASES = [(1, 0, 300), (1, 0.1, 200), (1, 0.003, 20), (8, 0, 50)]
WARM_UP_TURNS = 2


def build():
    folder = ROOT / 'artifacts/interop/load'
    for words in ['-S', HERE / 'load', '-B', folder, '-DCMAKE_BUILD_TYPE=Release'], ['--build', folder]:
        subprocess.run(['cmake', *words], check=True, stdout=subprocess.DEVNULL)
    return folder / 'load'


def time_calls(clients, service, resolution, count):
    for client in clients:
        print(service, resolution, count, file=client.process.stdin)
    times = [float(word) for client in clients for word in client.process.stdout.readline().split()]
    assert len(times) == count * len(clients), clients[0].log
    return times


def main(middleware, turns):
    load = build()
    with contextlib.ExitStack() as stack:
        for backend in 'dds', 'rcl':
            words = ['--ros-args', '-r', f'__ns:=/{backend}', '-p', f"roadmap:={ROOT / 'maps/warehouse.yaml'}"]
            planner = Process(PLANNER + words, **on_backend(backend, middleware))
            stack.enter_context(planner).wait_for('Answering from tables')
        resolutions = [str(resolution) for _, resolution, _ in CASES]
        serve = [load, 'serve', SERVICES['dds'], *resolutions]
        canned = stack.enter_context(Process(serve, talks=True, **on_backend('rcl', middleware)))
        poses = canned.process.stdout.readline().split()
        assert poses, canned.log

        print('clients  poses  server  median us  99% us  lost  median / canned')
        clients = []
        for (client_count, resolution, count), pose_count in zip(CASES, poses):
            while len(clients) < client_count:
                clients.append(stack.enter_context(Process([load, 'call'], middleware, talks=True)))
            times = {name: [] for name in SERVICES}
            for turn in range(-WARM_UP_TURNS, turns):
                for name, service in SERVICES.items():
                    taken = time_calls(clients, service, resolution, count)
                    times[name] += taken if turn >= 0 else []
            for name, taken in times.items():
                median, tail = statistics.median(taken), sorted(taken)[len(taken) * 99 // 100]
                print(f'{client_count:7} {pose_count:>6}  {name:6} {median:10.0f} {tail:7.0f} '
                      f"{taken.count(math.inf):5} {median / statistics.median(times['canned']):16.2f}", flush=True)


if __name__ == '__main__':
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--middleware', choices=MIDDLEWARES, default=FAST_DDS)
    parser.add_argument('--turns', type=int, default=10)
    options = parser.parse_args()
    if not has_stock_ros():
        sys.exit('Source a ROS workspace in which this package is built.')
    main(options.middleware, options.turns)
