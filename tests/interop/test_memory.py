"""The planner's memory, as the system sees it."""

import signal
import tempfile
import time
import unittest
from pathlib import Path

from grid import WAYPOINTS, Grid
from harness import PATIENCE, Client, Planner


class MemoryTests(unittest.TestCase):
    def test_the_replies_kept_for_a_killed_client_are_given_back(self) -> None:
        with (tempfile.TemporaryDirectory() as folder, Planner(Grid(1).save(Path(folder, 'grid.yaml'))) as planner,
              Client('cyclone') as busy, Client('fastdds') as victim):
            def ask_for_long_paths() -> None:
                for _ in range(1500):
                    busy.plan(WAYPOINTS[0], WAYPOINTS[-1], resolution=0.01)

            victim.plan(WAYPOINTS[0], WAYPOINTS[1])
            ask_for_long_paths()
            usual = planner.megabytes()
            victim.stop(signal.SIGKILL)
            ask_for_long_paths()

            deadline = time.monotonic() + PATIENCE
            while planner.megabytes() > usual + 75:
                self.assertLess(time.monotonic(), deadline, f'{planner.megabytes():.0f} MB, from {usual:.0f}')
                time.sleep(0.5)
