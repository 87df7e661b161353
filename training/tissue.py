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


def _walls(rng: Generator) -> Image:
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
        level += rng.uniform(1.5, 5) * _walls(rng)
    level = np.log(warped(rng, np.exp(level), int(between(rng, 5, 30)), rng.uniform(0.5, 3)))
    level += between(rng, 0.05, 1) * fractal(rng, SIDE, rng.uniform(1.1, 2.2), between(rng, 1, 6), heading)
    if chance(rng, 0.2):  # shadows
        level += rng.uniform(0.2, 0.8) * fractal(rng, SIDE, 1.6, 10, np.pi / 2)
    return blurred(np.exp(level), between(rng, 0.3, 1.5), between(rng, 0.3, 0.8))
