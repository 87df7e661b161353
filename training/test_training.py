"""A few steps of everything that makes the shipped weights."""
import tempfile
import unittest
from pathlib import Path
from subprocess import run
from sys import executable

import numpy as np

import examples
import radar
import screen

SHIPPED = examples.SHIPPED


def made(program, *arguments):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "made.weights")
        run([executable, program, *arguments, file], check=True, capture_output=True)
        return np.fromfile(file, ">f4")


class TrainingTest(unittest.TestCase):
    def assert_fits(self, weights, shipped):
        self.assertEqual(weights.nbytes, (SHIPPED / shipped).stat().st_size)
        self.assertTrue(np.isfinite(weights).all())

    def test_a_seed_gives_the_same_weights_and_steps_change_them(self):
        weights = made("train.py", "radar", "--steps=3")
        self.assert_fits(weights, "filter/network/radar-1.weights")
        np.testing.assert_array_equal(weights, made("train.py", "radar", "--steps=3"))
        self.assertFalse(np.array_equal(weights, made("train.py", "radar", "--steps=2")))

    def test_the_other_weights_can_be_made(self):
        start = SHIPPED / "filter/network/radar-1.weights"
        fast = made("train.py", "radar-fast", "--steps=2", f"--start={start}")
        self.assert_fits(fast, "filter/network/radar-fast-1.weights")
        self.assert_fits(made("train.py", "screen", "--steps=2"), "filter/network/screen-1.weights")
        self.assert_fits(made("scale.py", "--scenes=40"), "noise/scale-1.weights")

    def test_the_truth_is_the_mean_of_what_each_sensor_shows(self):
        rng = np.random.default_rng(1)
        products = [radar.product(rng, 96) for _ in range(40)]
        # Whole-number amplitudes round the darkest water to 0.
        ratios = [(each.intensity[each.truth > 0] / each.truth[each.truth > 0]).mean() for each in products]
        self.assertAlmostEqual(np.mean(ratios), 1, delta=0.01)
        errors = [np.subtract(*screen.picture(rng, 96)).mean() for _ in range(40)]
        self.assertAlmostEqual(np.mean(errors), 0, delta=0.003)
