"""Scenes like fluorescent specimens: spots, filaments, organelles, nuclei and cell walls under a microscope's blur."""
import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, between, blurred, chance, fractal, path, smooth, warped
from tissue import SIDE, walls


def _dots(rng: Generator, density: float | Image) -> Image:
    found, dots = rng.random((SIDE, SIDE)) < density, np.zeros((SIDE, SIDE), "f4")
    dots[found] = rng.lognormal(0, rng.uniform(0.1, 0.9), found.sum())
    return dots


def _spots(rng: Generator) -> Image:
    """From a few beads to a crowd of molecules, of which some may be larger than the blur."""
    crowding = np.exp(rng.uniform(0, 1.2) * smooth(rng, SIDE, int(between(rng, 3, 25))))
    dots = _dots(rng, between(rng, 2e-4, 0.15) * crowding)
    return blurred(dots, between(rng, 0.4, 2.5)) if chance(rng, 0.3) else dots


def _strands(rng: Generator, length: float, bend: float, width: int, cover: float) -> Image:
    """Drawn at twice the size, in three layers that add where they cross."""
    heading, spread, total = rng.uniform(0, 7), between(rng, 0.1, 4), np.zeros((SIDE, SIDE), "f4")
    for _ in range(3):
        canvas = np.zeros((2 * SIDE, 2 * SIDE), "f4")
        for _ in range(min(120, 1 + int(cover * canvas.size / (3 * length * max(width, 5))))):
            line = path(rng, 2 * SIDE, length * rng.lognormal(0, 0.5), rng.normal(heading, spread), bend)
            cv2.polylines(canvas, [line], False, rng.lognormal(0, 0.4), width)
        total += cv2.resize(canvas, (SIDE, SIDE), interpolation=cv2.INTER_AREA)
    return total


def _filaments(rng: Generator) -> Image:
    """Antibodies label them in spots."""
    lines = _strands(rng, between(rng, 60, 700), between(rng, 0.02, 0.25), int(between(rng, 1, 5)),
                     between(rng, 0.03, 1))
    return lines * (rng.random() ** 2 / 3 + _dots(rng, between(rng, 0.1, 0.6))) if chance(rng, 0.5) else lines


def _organelles(rng: Generator) -> Image:
    """Worms and blobs, such as mitochondria, filled or with only their membrane stained."""
    width = int(between(rng, 3, 13))
    worms = _strands(rng, width * between(rng, 1, 20), between(rng, 0.1, 0.6), width, between(rng, 0.05, 0.8))
    worms = np.minimum(worms, rng.uniform(1, 3))
    if chance(rng, 0.3):
        worms = worms - rng.uniform(0.5, 1) * cv2.erode(worms, np.ones((3, 3), "u1"))
    return np.asarray(worms * np.exp(rng.uniform(0, 0.4) * smooth(rng, SIDE, int(between(rng, 15, 70)))))


def _bodies(rng: Generator) -> Image:
    """Nuclei and cells."""
    canvas, radius, rim = np.zeros((SIDE, SIDE), "f4"), between(rng, 3, 70), rng.choice([0, 0, 0, 1, 3])
    inside = rng.uniform(0, 1) if rim else 1
    for _ in range(min(200, 1 + int(between(rng, 0.02, 0.3) * (SIDE / radius) ** 2))):
        box = tuple(rng.uniform(0, SIDE, 2)), tuple(2 * radius * rng.lognormal(0, 0.25, 2)), rng.uniform(0, 180)
        brightness = rng.lognormal(0, 0.35)
        cv2.ellipse(canvas, box, inside * brightness, -1)
        if rim:
            cv2.ellipse(canvas, box, brightness, int(rim))
    canvas = blurred(warped(rng, canvas, int(between(rng, 5, 25)), rng.uniform(0, 4)), between(rng, 0.3, 3))
    return np.asarray(canvas * np.exp(between(rng, 0.03, 0.5) * fractal(rng, SIDE, rng.uniform(0.6, 1.8))))


def _walls(rng: Generator) -> Image:
    lines = blurred(warped(rng, walls(rng), int(between(rng, 8, 30)), rng.uniform(0, 3)), between(rng, 0.3, 1.5))
    return np.asarray(lines * np.exp(rng.uniform(0.1, 0.7) * fractal(rng, SIDE, rng.uniform(0.8, 2))))


def _cytoplasm(rng: Generator) -> Image:
    """Clouds, or a net like the endoplasmic reticulum."""
    field = fractal(rng, SIDE, rng.uniform(0.8, 2.2), between(rng, 1, 4) if chance(rng, 0.4) else 1)
    if chance(rng, 0.7):
        return np.asarray(np.exp(between(rng, 0.1, 0.9) * field))
    field = blurred(field, between(rng, 1, 4))
    field -= blurred(field, 8)
    return np.asarray(np.exp(-(field / field.std() / between(rng, 0.15, 0.6)) ** 2))


STRUCTURES = _spots, _spots, _spots, _filaments, _filaments, _organelles, _organelles, _bodies, _bodies, _walls, \
    _cytoplasm, _cytoplasm


def structure(rng: Generator) -> Image:
    """One kind of stained thing, with a contrast of about 1."""
    layer = np.asarray(STRUCTURES[rng.integers(len(STRUCTURES))](rng), "f4")
    return np.asarray(layer / (blurred(layer, 1.5).std() + 1e-6))


def imaged(rng: Generator, layers: list[Image]) -> Image:
    """The light that a microscope gathers from these structures; its bright parts are about 1."""
    side = len(layers[0])
    stain = np.sum([between(rng, 0.15, 1) * layer for layer in layers], 0, "f4")
    if chance(rng, 0.45):  # the label sits in grains, on the structures and between them
        stain += rng.exponential(1) * stain.mean()
        grains = between(rng, 0.05, 2)
        stain *= rng.gamma(grains, 1 / grains, stain.shape).astype("f4")
    haze = between(rng, 0.02, 4) * (blurred(stain, between(rng, 2, 7)) + rng.exponential(1) * stain.mean())
    inside: Image = np.exp(rng.uniform(0, 0.6) * smooth(rng, side, int(rng.integers(2, 6))))
    if chance(rng, 0.45):  # the cell's outline
        inside *= 0.5 + 0.5 * np.tanh(between(rng, 1, 25) * (smooth(rng, side, int(rng.integers(2, 6))) + 0.3))
    width = between(rng, 0.9, 2.2) if chance(rng, 0.55) else between(rng, 0.45, 3.5)
    light = blurred((stain + haze) * inside, width)
    light += between(rng, 0.02, 0.6) * blurred(light, 3 * width)  # the rings about the focus
    return np.asarray(light / (np.quantile(light[::2, ::2], 0.98) + 0.03 * light.max() + 1e-9))
