"""Scenes like the ground as a radar sees it: fields, water, roads, woods, towns and hills."""
import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, between, blurred, chance, fractal, path, smooth, standard, warped, white

SIDE = 192


def _parcels(rng: Generator) -> Image:
    """By pixel: the logarithm of the intensity, and how rough the cover is."""
    side, spread, heading = 2 * SIDE, between(rng, 0.15, 1.3), rng.uniform(0, 180) * chance(rng, 0.85)
    canvas = np.full((side, side, 2), (0, 1), "f4")
    for size in np.sort(5 / rng.uniform(0.02, 1, int(between(rng, 1, 700))) ** rng.uniform(0.6, 1))[::-1]:
        paint = rng.normal(0, spread), rng.choice([0, 0.3, 1, 1, 1.6])
        box = tuple(rng.uniform(0, side, 2)), tuple(size * rng.uniform(1, 6, 2)), heading + rng.normal(0, 4)
        if chance(rng, 0.8):
            cv2.fillConvexPoly(canvas, cv2.boxPoints(box).astype("i4"), paint)
        else:
            cv2.ellipse(canvas, (*box[:2], rng.uniform(0, 180)), paint, -1)
    if chance(rng, 0.5):
        canvas = warped(rng, canvas, int(between(rng, 6, 60)), rng.uniform(1, 7))
    for _ in range(rng.integers(0, 9)):
        line = path(rng, side, between(rng, 60, 700), rng.uniform(0, 7), rng.choice([0, 0.05, 0.3]))
        cv2.polylines(canvas, [line], False, (rng.normal(-0.2, 1.7), rng.random()), int(between(rng, 1, 9)))
    if chance(rng, 0.3):  # lakes and coasts, a few of them far darker than any real one
        water = cv2.resize(fractal(rng, SIDE, rng.uniform(1.5, 2.4)), (side, side)) > rng.uniform(-0.3, 1.5)
        canvas[water] = -between(rng, 1, 6 if chance(rng, 0.85) else 20), 0.1
    level, rough = (cv2.resize(layer, (SIDE, SIDE), interpolation=cv2.INTER_AREA)
                    for layer in (np.exp(canvas[..., 0]), canvas[..., 1]))
    return np.stack([np.log(level), rough])


def _slopes(rng: Generator) -> Image:
    """Those that face the sensor are bright and foreshortened."""
    height = fractal(rng, SIDE, rng.uniform(1.5, 2.4), between(rng, 1, 3))
    if chance(rng, 0.6):  # ridges and valleys
        height = abs(np.sin(rng.uniform(0.5, 3) * height))
    height = blurred(warped(rng, height, 16, rng.uniform(0, 5)), between(rng, 0.3, 1.2))
    look = rng.choice([rng.normal(0, 0.2), rng.uniform(0, 7)])
    slope = standard(np.cos(look) * np.gradient(height, axis=1) + np.sin(look) * np.gradient(height, axis=0))
    return standard(slope + rng.uniform(0, 0.5) * np.maximum(slope, 0) ** 2)


def _cover(rng: Generator) -> Image:
    """Texture down to the pixel, with the bright tail of buildings and trees."""
    grain = standard(blurred(white(rng, SIDE), between(rng, 0.3, 0.9), between(rng, 0.3, 0.9)))
    field = standard(grain + rng.uniform(0, 1) * fractal(rng, SIDE, rng.uniform(0.5, 1.3), between(rng, 1, 3)))
    return standard(field + rng.uniform(0, 0.4) * np.maximum(field, 0) ** 2)


def _gaps(rng: Generator) -> Image:
    """Texture with a dark tail, as the shadows of trees and gullies give. No sensor's pixel resolves it."""
    field = standard(blurred(white(rng, SIDE), between(rng, 0.3, 0.6), between(rng, 0.3, 0.6)))
    return 0.6 * standard(field - rng.uniform(0, 0.3) * np.minimum(field, 0) ** 2)


def land(rng: Generator) -> Image:
    """Intensity."""
    level, rough = _parcels(rng) if chance(rng, 0.9) else np.full((2, SIDE, SIDE), [[[0]], [[1]]], "f4")
    level = level + between(rng, 0.02, 0.5) * fractal(rng, SIDE, rng.uniform(1.1, 2.2), between(rng, 1, 3))
    for feature, share in (_cover, 0.6), (_gaps, 0.55), (_slopes, 0.55):
        if chance(rng, share):
            patchy = np.exp(rng.uniform(0.1, 0.7) * smooth(rng, SIDE, int(between(rng, 4, 30))))
            level += (rng.uniform(0.03, 0.7) * patchy * rough * feature(rng)).clip(-3, 4.5)
    return np.asarray(np.exp(level), "f4")
