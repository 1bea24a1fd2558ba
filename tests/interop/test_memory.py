"""The planner's memory, as the system sees it."""

import signal
import tempfile
import time
import unittest
from pathlib import Path

from grid import WAYPOINTS, Grid
from harness import PATIENCE, Client, Planner


class MemoryTests(unittest.TestCase):
    def test_the_replies_kept_for_a_killed_client_are_bounded_and_given_back(self) -> None:
        with (tempfile.TemporaryDirectory() as folder, Planner(Grid(1).save(Path(folder, 'grid.yaml'))) as planner,
              Client('cyclone') as busy, Client('fastdds') as victim):
            def peak_over_long_paths() -> float:
                """Asks for 1,500 paths of 250 kB each."""
                sizes = []
                for _ in range(1500):
                    self.assertGreater(busy.plan(WAYPOINTS[0], WAYPOINTS[-1], resolution=0.004).poses, 3500)
                    sizes.append(planner.megabytes())
                return max(sizes)

            victim.plan(WAYPOINTS[0], WAYPOINTS[1])
            usual = peak_over_long_paths()
            victim.stop(signal.SIGKILL)
            # The history holds 64 MiB, and copies of half of that.
            self.assertLess(peak_over_long_paths(), usual + 150)

            deadline = time.monotonic() + PATIENCE
            while planner.megabytes() > usual + 75:
                self.assertLess(time.monotonic(), deadline, f'{planner.megabytes():.0f} MB, from {usual:.0f}')
                time.sleep(0.5)
