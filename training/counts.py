"""What cameras and photomultipliers make of light: noise whose variance is gain x (value - offset)."""
from dataclasses import dataclass
from typing import Callable

import cv2
import numpy as np
from numpy.random import Generator

import inputs
from fields import (Image, Pool, any_way_up, between, blurred, chance, crop, grid, holed, patch, regridded, standard,
                    white)
from objects import objects
from specimens import imaged, structure
from tissue import tissue

STRUCTURES, OBJECTS, TISSUE = Pool(structure, 300, 30), Pool(objects, 30, 60), Pool(tissue, 30, 30)
Mixing = Callable[[Image], Image]


@dataclass
class Frame:
    values: Image
    truth: Image
    """The mean of the values over all draws of the noise, which clipping moves."""
    gain: float
    offset: float


def specimen(rng: Generator, side: int) -> Image:
    return imaged(rng, [any_way_up(rng, crop(rng, STRUCTURES.draw(rng), side)) for _ in range(rng.integers(1, 4))])


def light(rng: Generator, side: int) -> Image:
    """Its bright parts are about 1."""
    if chance(rng, 0.1):
        scene = crop(rng, (OBJECTS if chance(rng, 0.7) else TISSUE).draw(rng), side)
        scene = blurred(scene / np.quantile(scene[::4, ::4], 0.98), between(rng, 0.3, 1.5)).clip(0, 20)
    elif chance(rng, 0.02):
        scene = np.ones((side, side), "f4")
    else:
        scene = specimen(rng, side)
    return np.asarray(scene + between(rng, 0.002, 0.6), "f4")


def _demosaicing(rng: Generator, side: int) -> Mixing:
    """One channel of a colour camera. Better methods than the bilinear borrow fine detail from the other channels."""
    x, y = (axis + rng.integers(2) for axis in grid(side))
    is_green, borrowed = chance(rng, 0.45), rng.uniform(0.3, 1) * chance(rng, 0.35)
    own = ((x + y) % 2 == 0 if is_green else (x % 2 == 0) & (y % 2 == 0)).astype("f4")
    taps = np.array([[0, 1, 0], [1, 4, 1], [0, 1, 0]] if is_green else [[1, 2, 1], [2, 4, 2], [1, 2, 1]], "f4") / 4
    return lambda image: borrowed * image + (1 - borrowed) * cv2.filter2D(image * own, -1, taps)


def _mixing(rng: Generator, side: int) -> Mixing:
    """How neighbours come to share their noise, if they do."""
    kind = rng.random()
    if kind < 0.55:
        return lambda image: image
    if kind < 0.65:  # a scanning detector's bandwidth
        width = rng.uniform(0.3, 0.9)
        widths = (width, 0.1) if chance(rng, 0.8) else (0.1, width)
        return lambda image: blurred(image, *widths)
    if kind < 0.82:
        return _demosaicing(rng, side)
    if kind < 0.92:  # an intensifier, or smoothing
        width = rng.uniform(0.35, 1.2)
        return lambda image: blurred(image, width)
    step, angle, how = between(rng, 0.45, 1), rng.normal(0, 0.1) * chance(rng, 0.6), int(rng.choice([1, 1, 2]))
    return lambda image: regridded(image, side, (step, step), angle, how)


def frame(rng: Generator, scene: Image, photons: float) -> Frame:
    """With that many photons where the scene is 1."""
    side = len(scene)
    mean, mixed = photons * scene, _mixing(rng, side)
    read = between(rng, 0.15, 8) * min(1, photons / 3) * chance(rng, 0.75)
    reads = read * np.exp(rng.uniform(0, 0.35) * chance(rng, 0.3) * white(rng, side))  # each sCMOS pixel has its own
    excess = rng.uniform(0.1, 1) * chance(rng, 0.35)  # of a photomultiplier or EMCCD

    def exposed() -> Image:
        found = rng.poisson(mean)
        return mixed((rng.gamma(found / excess, excess) if excess else found).astype("f4") + reads * white(rng, side))

    values, truth = exposed(), mixed(mean)
    gain, offset = (1 + excess) * float(mixed(white(rng, side)).var()), -float(np.mean(reads ** 2)) / (1 + excess)
    if chance(rng, 0.35):
        black = np.quantile(values[::3, ::3], rng.uniform(0, 0.8) ** 2) if chance(rng, 0.6) else -np.inf
        full = np.quantile(values[::3, ::3], 1 - between(rng, 0.001, 0.08)) if chance(rng, 0.6) else np.inf
        # What clipping does to the mean has no simple form, but another exposure shows it without bias.
        other = exposed()
        values, truth = values.clip(black, full), truth + blurred(other.clip(black, full) - other, 0.6)
    if chance(rng, 0.3) and read > 0.5:  # few grey levels
        step = between(rng, 0.2, 1.5) * read * np.sqrt(gain / (1 + excess))
        values = values.min() + step * np.round((values - values.min()) / step)
    if chance(rng, 0.04):  # the margin of a registered or masked picture
        margin = patch(rng, side)
        values[margin] = truth[margin] = min(values.min(), -rng.exponential(photons))
    return Frame(values, truth, gain, offset)


def example(rng: Generator, side: int) -> inputs.Example:
    if chance(rng, 0.3):  # a crowded cell in a short exposure, where the detail is fainter than the noise
        scene = np.mean([specimen(rng, side) for _ in range(2)], 0)
        grains = blurred(rng.gamma(between(rng, 0.03, 1), 1, scene.shape).astype("f4"), between(rng, 0.8, 2))
        scene = (scene + 0.05) * (1 + between(rng, 0.04, 0.25) * standard(grains)).clip(0)
        made = frame(rng, scene, between(rng, 3, 50))
    else:
        made = frame(rng, light(rng, side), between(rng, 3, 200) if chance(rng, 0.6) else between(rng, 0.2, 4000))
    exact = chance(rng, 0.2)
    # An estimate errs in the variance at the usual level, and more in how fast that grows.
    doubt = 0.03 if exact else 0.1 if chance(rng, 0.7) else 0.5
    level = max(float(made.truth.mean()), made.offset + 0.01)
    variance = made.gain * (level - made.offset) * np.exp(rng.normal(0, doubt))
    reach = (level - made.offset) * np.exp(abs(rng.normal(0, 2.5 * doubt)) * (1 if chance(rng, 0.7) else -0.3))
    gain, offset = variance / reach, level - reach
    shown = inputs.counts(holed(rng, (made.values - offset) / gain), exact)
    unit = inputs.shot_noise(shown.near)
    # Between errors in counts, which the bright parts would drown, and errors in units of the noise.
    weight = shown.valid * unit ** 1.5 / np.mean(unit ** 1.5) * (gain / made.gain) ** 0.5
    return inputs.Example(shown, ((made.truth - offset) / gain - shown.near) / unit * shown.valid, weight)
