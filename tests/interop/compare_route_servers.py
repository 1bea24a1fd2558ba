"""Asks Nav2's route server and ours for the same routes by id, through one rclcpp client, and compares cost and time.

    python3 compare_route_servers.py [--pairs N] GRAPH.geojson... | grid

Source a workspace that has both packages first. 'grid' is a made-up graph of 100 x 100 nodes, about a metre apart.
"""

import argparse
import collections
import json
import math
import random
import statistics
import subprocess
import tempfile
import time
import uuid
from pathlib import Path

from harness import HERE, ROOT, Process

MIDDLEWARE = 'rmw_fastrtps_cpp'
SERVERS = [['ros2', 'run', package, 'route_server'] for package in ('nav2_route', 'robot_planner')]
SIDE = 100
PAUSE = 0.002  # Nav2's server can lose a goal that follows its last result at once.

Answer = collections.namedtuple('Answer', 'succeeded cost poses accepted_ms answered_ms')


def build_timer():
    folder = ROOT / 'artifacts/interop/route_timer'
    if not (folder / 'route_timer').exists():
        subprocess.run(['cmake', '-S', HERE / 'clients/route_timer', '-B', folder, '-DCMAKE_BUILD_TYPE=Release'],
                       check=True, stdout=subprocess.DEVNULL)
        subprocess.run(['cmake', '--build', folder], check=True, stdout=subprocess.DEVNULL)
    return folder / 'route_timer'


def write_grid(path):
    chance = random.Random(1)
    places = [[n % SIDE + chance.uniform(-0.3, 0.3), n // SIDE + chance.uniform(-0.3, 0.3)] for n in range(SIDE ** 2)]
    features = [{'properties': {'id': n}, 'geometry': {'type': 'Point', 'coordinates': at}}
                for n, at in enumerate(places)]
    lanes = [(n, n + 1) for n in range(SIDE ** 2) if (n + 1) % SIDE] + [(n - SIDE, n) for n in range(SIDE, SIDE ** 2)]
    for start, end in lanes + [lane[::-1] for lane in lanes]:
        features.append({'properties': {'id': len(features), 'startid': start, 'endid': end},
                         'geometry': {'type': 'LineString', 'coordinates': [places[start], places[end]]}})
    path.write_text(json.dumps({'type': 'FeatureCollection', 'features': features}))
    return path


def ask_both(graph, count):
    features = json.loads(graph.read_text())['features']
    nodes = [feature['properties']['id'] for feature in features if feature['geometry']['type'] == 'Point']
    chance = random.Random(2)
    pairs = [chance.sample(nodes, 2) for _ in range(count)]
    # The namespaces are new, since the killed servers of an earlier graph seem to live on for a while.
    answers = {f'/run_{uuid.uuid4().hex}': [] for _ in SERVERS}
    nav2, ours = ([*command, '--ros-args', '-r', f'__ns:={space}', '-p', f'graph_filepath:={graph.resolve()}',
                   '--log-level', 'error'] for space, command in zip(answers, SERVERS))
    timer = [build_timer(), *answers]
    with (Process(nav2, MIDDLEWARE) as theirs, Process(ours, MIDDLEWARE) as mine,
          Process(timer, MIDDLEWARE, talks=True) as client):
        for start, goal in pairs:
            for space, kept in answers.items():
                time.sleep(PAUSE)
                client.process.stdin.write(f'{space} {start} {goal}\n')
                words = client.process.stdout.readline().split()
                assert words, (f'goal {len(kept)} to {space} of {list(answers)}', client.log, theirs.log, mine.log)
                kept.append(Answer(*map(float, words)))
    return answers.values()


def report(name, nav2, ours):
    # Nav2 adds costs up in 32 bits.
    same = sum(a.succeeded == b.succeeded and math.isclose(a.cost, b.cost, rel_tol=1e-5) for a, b in zip(nav2, ours))
    print(f'{name}: {same} of {len(ours)} agree in outcome and cost ({sum(a.succeeded for a in nav2):.0f} routes)')
    medians = []
    for server, answers in ('Nav2', nav2), ('ours', ours):
        times = [answer.answered_ms for answer in answers]
        medians.append(statistics.median(times))
        print(f'  {server}: median {medians[-1]:.2f} ms (first hundred: {statistics.median(times[:100]):.2f}), '
              f'99th percentile {statistics.quantiles(times, n=100)[-1]:.2f} ms, '
              f'first goal accepted in {answers[0].accepted_ms:.1f} ms, '
              f'{statistics.mean(answer.poses for answer in answers):.0f} poses on average')
    print(f'  ratio of medians {medians[1] / medians[0]:.2f}')


if __name__ == '__main__':
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--pairs', type=int, default=1000)
    parser.add_argument('graphs', nargs='+')
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for word in arguments.graphs:
            file = write_grid(Path(scratch, 'grid.geojson')) if word == 'grid' else Path(word)
            report(file.name, *ask_both(file, arguments.pairs))
