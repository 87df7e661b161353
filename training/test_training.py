"""A few steps of everything that makes the shipped weights."""
import tempfile
import unittest
from pathlib import Path
from subprocess import run
from sys import executable

import numpy as np

import counts
import display
import examples
import radar
import train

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
        self.assert_fits(weights, "filter/network/radar-2.weights")
        np.testing.assert_array_equal(weights, made("train.py", "radar", "--steps=3"))
        self.assertFalse(np.array_equal(weights, made("train.py", "radar", "--steps=2")))

    def test_the_other_weights_can_be_made(self):
        start = SHIPPED / "filter/network/radar-2.weights"
        fast = made("train.py", "radar-fast", "--steps=2", f"--start={start}")
        self.assert_fits(fast, "filter/network/radar-fast-2.weights")
        self.assert_fits(made("train.py", "display", "--steps=2"), "filter/network/display-2.weights")
        self.assert_fits(made("train.py", "counts", "--steps=2"), "filter/network/counts-1.weights")
        self.assert_fits(made("looks.py", "--scenes=20"), "noise/looks-1.weights")
        self.assert_fits(made("scale.py", "--scenes=40"), "noise/scale-2.weights")

    def test_a_checkpoint_holds_all_that_the_next_step_needs(self):
        batch = [counts.example(np.random.default_rng(1), 32)]
        first, second = (train.Run(train.started("counts", None)) for _ in range(2))
        first.learn(train.loss(first.network, batch, False, False), 1)
        with tempfile.TemporaryDirectory() as folder:
            first.save(Path(folder, "run.checkpoint"))
            second.load(Path(folder, "run.checkpoint"))
        for each in first, second:
            each.learn(train.loss(each.network, batch, False, False), 1)
        for kept, restored in zip(first.average.parameters(), second.average.parameters()):
            np.testing.assert_allclose(kept, restored, atol=1e-6)

    def test_a_camera_has_the_variance_that_its_gain_and_offset_say(self):
        rng = np.random.default_rng(1)
        frames = [counts.frame(rng, counts.light(rng, 96), 30) for _ in range(40)]
        shares = [(each.values - each.truth).var() / each.gain / (each.truth.mean() - each.offset) for each in frames]
        self.assertAlmostEqual(np.median(shares), 1, delta=0.05)
        self.assertAlmostEqual(np.mean([(each.values - each.truth).mean() for each in frames]), 0, delta=0.03)

    def test_the_truth_is_the_mean_of_what_each_sensor_shows(self):
        rng = np.random.default_rng(1)
        products = [radar.product(rng, 96) for _ in range(40)]
        # Whole-number amplitudes round the darkest water to 0.
        ratios = [(each.intensity[each.truth > 0] / each.truth[each.truth > 0]).mean() for each in products]
        self.assertAlmostEqual(np.mean(ratios), 1, delta=0.01)
        errors = [np.subtract(*display.picture(rng, 96)).mean() for _ in range(40)]
        self.assertAlmostEqual(np.mean(errors), 0, delta=0.003)
