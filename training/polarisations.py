"""The same ground in the other polarisation: much is shared, but anything may show in one of them alone."""
import numpy as np
from numpy.random import Generator

from fields import Image, between, blurred, chance, fractal, patch, white


def other_ground(rng: Generator, scene: Image) -> Image:
    side, log = len(scene), np.log(scene)
    # Over water the cross-polarised echo is below the thermal noise, and shows nothing of the waves.
    shared = rng.uniform(0.55, 1.15) if chance(rng, 0.8) else rng.uniform(0, 0.5) * chance(rng, 0.4)
    knots = np.linspace(log.min(), log.max() + 1e-3, int(rng.integers(2, 8)))
    ratio_of_cover = np.interp(log, knots, rng.normal(0, shared * between(rng, 0.02, 0.4), len(knots)))
    log = shared * log + ratio_of_cover + between(rng, 0.02, 0.35) * fractal(rng, side, rng.uniform(0.2, 1.8))
    if chance(rng, 0.2):
        log = np.logaddexp(log, np.quantile(log, rng.uniform(0, 0.6)))
    return np.asarray(np.exp(log), "f4")


def with_own_fields(rng: Generator, scene: Image) -> Image:
    """A crop's structure, or a flood under trees, changes one polarisation."""
    for _ in range(rng.integers(1, 4) * chance(rng, 0.5)):
        scene = np.where(patch(rng, len(scene)), scene * np.float32(np.exp(rng.normal(0, 1.5))), scene)
    return scene


def other_targets(rng: Generator, targets: Image) -> Image:
    """Buildings echo in both, but how strongly depends on which way they face."""
    scatter = 3 * blurred(white(rng, len(targets)), 0.9)
    return np.asarray(targets * np.exp(rng.uniform(0.4, 2) * scatter + rng.normal(-0.3, 0.7)), "f4")
