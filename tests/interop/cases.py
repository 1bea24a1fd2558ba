"""The warehouse whose answers are known from SciPy. It lies outside the repository."""

import csv
import functools
import unittest

from harness import ROOT

WAREHOUSE = ROOT.parent / 'shared/cases/warehouse.yaml'
needs_warehouse = unittest.skipUnless(WAREHOUSE.exists(), '../shared/cases is absent')


@functools.cache
def known_pairs():
    with WAREHOUSE.with_suffix('.expected.csv').open() as file:
        return {(row['from'], row['to']): row for row in csv.DictReader(file)}


def known_chain(start, goal):
    return [start] if start == goal else [*known_chain(start, known_pairs()[start, goal]['predecessor']), goal]


def check_known(start, goal, reply):
    assert (reply.status, reply.waypoints) == (0, known_chain(start, goal)), reply
    assert abs(reply.score - float(known_pairs()[start, goal]['score'])) < 1e-6, reply
