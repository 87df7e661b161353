"""Ultrasound and OCT as they are shown: compressed, mapped to grey, resampled, clipped and written on."""
from typing import Callable

import cv2
import numpy as np
from numpy.random import Generator

import inputs
from fields import Image, Pool, between, blurred, chance, crop, holed, patch, regridded, smooth
from land import land
from objects import objects
from speckle import Response
from tissue import tissue

Curve = Callable[[Image], Image]
"""From an intensity whose median is 1 to grey."""
GreyMap = Callable[[Generator], Curve]

TISSUE, LAND, OBJECTS = Pool(tissue, 200, 5), Pool(land, 50, 20), Pool(objects, 100, 40)
EXPONENTIAL = -np.log((np.arange(256, dtype="f4") + 0.4) / 255.8)
"""Quantiles of single-look speckle."""


def _beam(rng: Generator) -> tuple[Response, Image]:
    """A response that is wider across the beam than along it, and the complex speckle that it gives."""
    axial = between(rng, 0.3, 1.9)
    widths = min(4.5, axial * between(rng, 0.8, 4)), axial
    response = Response(widths if chance(rng, 0.9) else widths[::-1], rng.uniform(0.54, 1) * chance(rng, 0.3))
    return response, np.stack([response.gaussian(rng, 256) for _ in "ri"]) / np.float32(np.sqrt(2))


def _hiss(rng: Generator) -> Image:
    """The electronics' noise, which is finer than the speckle."""
    response = Response((between(rng, 0.25, 1.5), between(rng, 0.25, 0.9)))
    return np.stack([response.gaussian(rng) for _ in "ri"]) / np.float32(np.sqrt(2))


BEAMS, HISS = Pool(_beam, 200, 40), Pool(_hiss, 50, 100)


def linear_map(rng: Generator, power: float) -> Curve:
    gain, black = between(rng, 0.04, 0.55), rng.uniform(0, 0.4)
    offset = black * gain * chance(rng, 0.3)
    return lambda intensity: (gain * intensity ** np.float32(power) - offset).clip(0, 1)


def compressed_map(rng: Generator) -> Curve:
    span, middle, contrast, gamma = between(rng, 25, 85), rng.uniform(0.1, 0.8), rng.random(), between(rng, 0.8, 2.2)

    def compressed(intensity: Image) -> Image:
        level = (middle + 10 / span * np.log10(intensity + 1e-12)).clip(0, 1)
        return np.asarray((level + contrast * (level * level * (3 - 2 * level) - level)) ** gamma)

    return compressed


def _any_map(rng: Generator) -> Curve:
    return linear_map(rng, rng.choice([0.25, 0.5, 0.5, 0.5, 1])) if chance(rng, 0.3) else compressed_map(rng)


def _scan(rng: Generator, side: int, grey_map: GreyMap, sharp: float) -> tuple[Image, Image]:
    """Grey along the beams, and its mean over all draws of the speckle."""
    (response, beam), hiss, grey = BEAMS.draw(rng), HISS.draw(rng), grey_map(rng)
    pool = TISSUE if chance(rng, 0.65) else OBJECTS if chance(rng, 0.6) else LAND
    scene = crop(rng, pool.draw(rng), side) ** between(rng, 0.8, 1.2 if pool is TISSUE else 2)
    if sharp and chance(rng, sharp):  # steps between layers, as where pixels are coarser than the beam
        rung = between(rng, 0.3, 2.5)
        scene = np.exp(rung * np.round(np.log(scene) / rung)) if chance(rng, 0.6) else scene.copy()
    else:
        scene = np.maximum(response.spread(scene), 1e-5 * scene)
    scene /= np.median(scene[::4, ::4])
    floor = between(rng, 1e-3, 3) if chance(rng, 0.5) else 1e-4
    points = (rng.random(scene.shape) < between(rng, 1e-4, 1e-3)) * scene * between(rng, 10, 1000) / response.peak()
    steady: Image = response.spread(points.astype("f4")).clip(0) * chance(rng, 0.3)
    if pool is TISSUE and chance(rng, 0.3):  # smooth surfaces reflect like mirrors
        steady += scene * (scene / blurred(scene, 5) - 1).clip(0, 1) * between(rng, 1, 10)
    scene, steady, floor = scene / (1 + floor), steady / (1 + floor), floor / (1 + floor)
    frames = []
    for _ in range(rng.choice([1, 1, 1, 1, 2, 3, 5])):  # compounding and persistence
        real, imaginary = np.sqrt(scene) * crop(rng, beam, side) + np.sqrt(floor) * crop(rng, hiss, side)
        frames.append(grey((real + np.sqrt(steady)) ** 2 + imaginary ** 2))
    total = scene + floor + steady
    levels = np.linspace(np.log(total.min()), np.log(total.max()) + 0.01, 80, dtype="f4")
    speckled = np.interp(np.log(total), levels, grey(np.outer(np.exp(levels), EXPONENTIAL)).mean(1))
    # Close to the mean under Rice's law, which has no simple form.
    share = (steady / total) ** 3
    return np.mean(frames, 0, "f4"), ((1 - share) * speckled + share * grey(total)).astype("f4")


def displayed(rng: Generator, side: int, grey_map: GreyMap, sharp: float = 0) -> Image:
    """Scanners smooth, sharpen and interpolate after they compress."""
    if chance(rng, 0.35):
        return np.stack(_scan(rng, side, grey_map, sharp))
    angle = rng.normal(0, 0.4) * chance(rng, 0.6)
    x, y = between(rng, 0.45, 1.05) * np.exp(rng.normal(0, 0.15, 2))
    needed = max(x, y) * side * (abs(np.cos(angle)) + abs(np.sin(angle)))
    widths, sharpening = rng.uniform(0.1, 1.1, 2), rng.uniform(0, 1) * chance(rng, 0.4)
    layers = [blurred(layer, widths[0], widths[1]) for layer in _scan(rng, int(min(needed + 4, 150)), grey_map, sharp)]
    layers = [layer + sharpening * (layer - blurred(layer, 1.5)) for layer in layers]
    return np.stack([regridded(layer, side, (x, y), angle, cv2.INTER_LINEAR) for layer in layers]).clip(0, 1)


def _ink(rng: Generator, side: int) -> Image:
    text = "".join(rng.choice(list("ABDEGHMRST+-.:/%0123456789acemz  "), 9))
    ink = cv2.putText(np.zeros((side, side), "u1"), text, (0, int(rng.integers(side))), int(rng.integers(3)),
                      rng.uniform(0.3, 0.9), 255, int(rng.choice([1, 1, 2])), int(rng.choice([8, 16])))
    start, step = rng.uniform(0, side, 2), rng.normal(0, 4, 2)
    for dot in range(20 * chance(rng, 0.4)):  # calipers
        cv2.circle(ink, (start + dot * step).astype(int).tolist(), 0, 255, -1)
    return np.asarray(ink / np.float32(255))


def picture(rng: Generator, side: int, sharp: float = 0) -> tuple[Image, Image]:
    """What the screen shows and what it would show without speckle, from 0 to 1.

    That share of the scenes is sharper than the beam.
    """
    layers = displayed(rng, side, _any_map, sharp)
    if chance(rng, 0.15):  # the gain varies with depth
        layers = (layers * np.exp(0.3 * smooth(rng, side, 3))).clip(0, 1)
    if chance(rng, 0.03):
        layers[0] = layers[1]
    if chance(rng, 0.2):  # outside the fan
        layers[:, patch(rng, side)] = rng.uniform(0, 0.3) * chance(rng, 0.2)
    if chance(rng, 0.12):
        layers += _ink(rng, side) * ((1 if chance(rng, 0.5) else rng.uniform(0.4, 1)) - layers)
    stored = np.round(255 * layers[0]).astype("u1")
    if chance(rng, 0.15):
        stored = cv2.imdecode(cv2.imencode(".jpg", stored, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(60, 98))])[1], 0)
    return stored / np.float32(255), layers[1]


def example(rng: Generator, side: int, sharp: float) -> inputs.Example:
    grey, truth = picture(rng, side, sharp)
    sigma = float((grey - truth).std())
    shown = inputs.screen(holed(rng, grey), max(0.005, sigma * between(rng, 0.9, 1.1)) if chance(rng, 0.25) else None)
    weight = shown.valid * shown.unit ** 2 / (0.02 + sigma) ** 1.5
    return inputs.Example(shown, (truth - shown.near) / shown.unit, weight)
