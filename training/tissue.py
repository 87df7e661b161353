"""Scenes like tissue as ultrasound and OCT see it: layers, fibres, cell walls, vessels and shadows."""
import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, between, blurred, chance, fractal, grid, path, smooth, warped

SIDE = 192


def _layers(rng: Generator) -> Image:
    starts = rng.random(SIDE) < between(rng, 0.004, 0.12)
    profile = rng.normal(0, between(rng, 0.4, 2), SIDE + 1)[np.cumsum(starts)]
    profile += starts * rng.exponential(rng.uniform(0, 2), SIDE) - np.arange(SIDE) * between(rng, 0.001, 0.03)
    x, y = grid(SIDE)
    depth = y + rng.normal(0, 0.25) * (x - SIDE / 2) + rng.uniform(0, 10) * smooth(rng, SIDE, int(rng.integers(3, 9)))
    return np.log(np.interp(depth, np.arange(SIDE), np.exp(profile - profile.mean()))).astype("f4")


def walls(rng: Generator) -> Image:
    seeds = (rng.random((SIDE, SIDE)) > between(rng, 0.0005, 0.01)).astype("u1")
    cells = cv2.distanceTransformWithLabels(seeds, cv2.DIST_L2, 3)[1].astype("f4")
    return np.asarray(cv2.dilate(cells, np.ones((2, 2), "u1")) != cells, "f4")


def tissue(rng: Generator) -> Image:
    """Intensity, with depth running down."""
    level = _layers(rng) if chance(rng, 0.65) else np.zeros((SIDE, SIDE), "f4")
    for _ in range(rng.integers(0, 7)):
        box = tuple(rng.uniform(0, SIDE, 2)), (between(rng, 5, 150), between(rng, 4, 90)), rng.normal(0, 30)
        cv2.ellipse(level, box, rng.normal(-0.7, 2), -1)
        if chance(rng, 0.3):
            cv2.ellipse(level, box, rng.uniform(0.5, 3.5), int(rng.integers(1, 6)))
    heading, glint = rng.normal(0, 0.25), rng.uniform(1, 4)
    for _ in range(int(between(rng, 1, 120)) * chance(rng, 0.6)):
        line = path(rng, SIDE, between(rng, 6, 160), rng.normal(heading, 0.2), between(rng, 0.01, 0.15))
        cv2.polylines(level, [line], False, glint * rng.uniform(0.3, 1.5), int(between(rng, 1, 4)))
    if chance(rng, 0.12):
        level += rng.uniform(1.5, 5) * walls(rng)
    level = np.log(warped(rng, np.exp(level), int(between(rng, 5, 30)), rng.uniform(0.5, 3)))
    level += between(rng, 0.05, 1) * fractal(rng, SIDE, rng.uniform(1.1, 2.2), between(rng, 1, 6), heading)
    if chance(rng, 0.2):  # shadows
        level += rng.uniform(0.2, 0.8) * fractal(rng, SIDE, 1.6, 10, np.pi / 2)
    return blurred(np.exp(level), between(rng, 0.3, 1.5), between(rng, 0.3, 0.8))


def retina(rng: Generator) -> Image:
    """Soft layers of changing thickness, as OCT sees them, over a depth that fades into the noise."""
    x, y = grid(SIDE)
    depth = y + rng.normal(0, 0.2) * (x - SIDE / 2) + rng.uniform(0, 8) * smooth(rng, SIDE, 3)[:1]
    depth += rng.uniform(0, 3) * smooth(rng, SIDE, 5)
    starts = rng.random(SIDE) < between(rng, 0.02, 0.15)
    profile = rng.normal(0, between(rng, 0.3, 1.4), SIDE + 1)[np.cumsum(starts)]
    top, bottom = rng.uniform(-40, 90), rng.uniform(90, 200)
    profile -= 6 * (np.arange(SIDE) < top) + (np.arange(SIDE) - bottom).clip(0) * between(rng, 0.02, 0.2)
    level = blurred(np.interp(depth, np.arange(SIDE), profile).astype("f4"), 1, between(rng, 0.8, 3))
    level += between(rng, 0.03, 0.3) * fractal(rng, SIDE, rng.uniform(1.5, 2.2), between(rng, 1, 5), 0)
    for _ in range(rng.integers(0, 4)):  # vessels, and their shadows
        across = np.exp(-((x - rng.uniform(0, SIDE)) / between(rng, 2, 10)) ** 2)
        level -= rng.uniform(0.3, 3) * across * (0.5 + 0.5 * np.tanh((depth - rng.uniform(top, bottom)) / 4))
    return np.asarray(np.exp(level), "f4")


def phantom(rng: Generator) -> Image:
    """An even medium with round lesions, from faint ones to cysts."""
    level = np.zeros((SIDE, SIDE), "f4")
    for _ in range(rng.integers(0, 8)):
        box = tuple(rng.uniform(0, SIDE, 2)), tuple(between(rng, 8, 70) * rng.lognormal(0, 0.35, 2)), 0
        cv2.ellipse(level, box, rng.normal(0, 1.2) if chance(rng, 0.7) else -rng.uniform(3, 9), -1)
    return np.asarray(np.exp(level + between(rng, 0.02, 0.4) * smooth(rng, SIDE, 4)), "f4")
