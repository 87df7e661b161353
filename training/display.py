"""Ultrasound and OCT as they are shown: compressed, mapped to grey, resampled, clipped and written on."""
from typing import Callable

import cv2
import numpy as np
from numpy.random import Generator

import inputs
from fields import Image, Pool, between, blurred, chance, crop, holed, regridded, smooth, standard, white
from land import land
from objects import objects
from overlays import annotated
from speckle import Response
from tissue import phantom, retina, tissue

Curve = Callable[[Image], Image]
"""From an intensity whose median is 1 to grey."""
GreyMap = Callable[[Generator], Curve]

TISSUE, LAND, OBJECTS = Pool(tissue, 200, 10), Pool(land, 50, 20), Pool(objects, 60, 40)
RETINAS, PHANTOMS = Pool(retina, 100, 10), Pool(phantom, 50, 5)
EXPONENTIAL = -np.log((np.arange(256, dtype="f4") + 0.4) / 255.8)
"""Quantiles of single-look speckle."""


def _beam(rng: Generator) -> tuple[Response, Image]:
    """A response that is wider across the beam than along it, and the complex speckle that it gives."""
    axial = between(rng, 0.3, 1.7)
    widths = min(3.5, axial * between(rng, 0.7, 3)), axial
    response = Response(widths if chance(rng, 0.9) else widths[::-1], rng.uniform(0.54, 1) * chance(rng, 0.3))
    return response, np.stack([response.gaussian(rng, 256) for _ in "ri"]) / np.float32(np.sqrt(2))


def _hiss(rng: Generator) -> tuple[Response, Image]:
    """The electronics' noise, which is finer than ultrasound's speckle and as fine as that of OCT."""
    response = Response((between(rng, 0.25, 1.2), between(rng, 0.25, 0.9)))
    return response, np.stack([response.gaussian(rng, 256) for _ in "ri"]) / np.float32(np.sqrt(2))


BEAMS, HISS = Pool(_beam, 200, 40), Pool(_hiss, 80, 100)


def linear_map(rng: Generator, power: float) -> Curve:
    gain, black = between(rng, 0.04, 0.55), rng.uniform(0, 0.4) if chance(rng, 0.6) else rng.uniform(0.4, 1.6)
    offset = black * gain * chance(rng, 0.4)
    return lambda intensity: (gain * intensity ** np.float32(power) - offset).clip(0, 1)


def compressed_map(rng: Generator) -> Curve:
    span, middle, contrast, gamma = between(rng, 25, 90), rng.uniform(0.1, 0.8), rng.random(), between(rng, 0.8, 2.2)
    if chance(rng, 0.15):  # a narrow window, which leaves much of the picture black
        span, middle, gamma = between(rng, 10, 35), rng.uniform(-0.2, 0.4), 1

    def compressed(intensity: Image) -> Image:
        level = (middle + 10 / span * np.log10(intensity + 1e-12)).clip(0, 1)
        return np.asarray((level + contrast * (level * level * (3 - 2 * level) - level)) ** gamma)

    return compressed


def any_map(rng: Generator) -> Curve:
    return linear_map(rng, rng.choice([0.25, 0.5, 0.5, 0.5, 1])) if chance(rng, 0.25) else compressed_map(rng)


def _clumps(rng: Generator, side: int, spread: float) -> Image | float:
    """Scatterers too few for fully developed speckle, which differ from one scan to the next."""
    if not spread:
        return 1
    return np.asarray(np.exp(spread * standard(blurred(white(rng, side), *rng.uniform(0.5, 2.2, 2)))))


def _scan(rng: Generator, side: int, grey_map: GreyMap) -> tuple[Image, Image]:
    """Grey along the beams, and its mean over all draws of the speckle."""
    pools = TISSUE, RETINAS, PHANTOMS, OBJECTS, LAND
    pool = pools[rng.choice(len(pools), p=[0.4, 0.2, 0.14, 0.18, 0.08])]
    (response, beam), hiss, grey = (HISS if pool is RETINAS else BEAMS).draw(rng), HISS.draw(rng)[1], grey_map(rng)
    scene = crop(rng, pool.draw(rng), side) ** between(rng, 0.8, 2 if pool in (OBJECTS, LAND) else 1.2)
    if pool is not RETINAS and chance(rng, 0.2):  # steps between layers, as where pixels are coarser than the beam
        rung = between(rng, 0.3, 2.5)
        scene = np.exp(rung * np.round(np.log(scene) / rung)) if chance(rng, 0.6) else scene.copy()
    else:
        scene = np.maximum(response.spread(scene), 1e-5 * scene)
    scene /= np.median(scene[::4, ::4])
    floor = between(rng, 0.05, 2) if pool is RETINAS else between(rng, 1e-3, 3) if chance(rng, 0.5) else 1e-4
    points = (rng.random(scene.shape) < between(rng, 1e-4, 1e-3)) * scene * between(rng, 10, 1000) / response.peak()
    steady: Image = response.spread(points.astype("f4")).clip(0) * chance(rng, 0.1 if pool is RETINAS else 0.3)
    if pool is TISSUE and chance(rng, 0.3):  # smooth surfaces reflect like mirrors
        steady += scene * (scene / blurred(scene, 5) - 1).clip(0, 1) * between(rng, 1, 10)
    scene, steady, floor = scene / (1 + floor), steady / (1 + floor), floor / (1 + floor)
    frames, clumping = [], rng.uniform(0.1, 0.6) * chance(rng, 0.8 if pool is RETINAS else 0.1)
    for _ in range(rng.choice([1, 1, 1, 1, 1, 2, 3, 5, 8])):  # compounding and persistence
        echo = np.sqrt(scene * _clumps(rng, side, clumping))
        real, imaginary = echo * crop(rng, beam, side) + np.sqrt(floor) * crop(rng, hiss, side)
        frames.append(grey((real + np.sqrt(steady)) ** 2 + imaginary ** 2))
    total = scene + floor + steady
    levels = np.linspace(np.log(total.min()) - 1.1, np.log(total.max()) + 1.1, 90, dtype="f4")
    means = grey(np.outer(np.exp(levels), EXPONENTIAL)).mean(1)
    # The mean over the clumps too, by three-point Gauss-Hermite quadrature.
    nodes, weights = ([-np.sqrt(3), 0, np.sqrt(3)], [1, 4, 1]) if clumping else ([0], [1])
    speckled = np.average([np.interp(np.log(total + scene * np.expm1(node * clumping)), levels, means)
                           for node in nodes], 0, weights)
    # Close to the mean under Rice's law, which has no simple form.
    share = (steady / total) ** 3
    return np.mean(frames, 0, "f4"), ((1 - share) * speckled + share * grey(total)).astype("f4")


def _enhanced(rng: Generator, grey: Image) -> Image:
    """A scanner's own speckle reduction, which smooths where the picture varies least."""
    smoothed = cv2.bilateralFilter(grey, 5, between(rng, 1, 4) * float((grey - blurred(grey, 2)).std()), 2)
    return np.asarray(grey + rng.uniform(0.4, 1) * (smoothed - grey))


def displayed(rng: Generator, side: int, grey_map: GreyMap) -> Image:
    """Scanners smooth, sharpen and interpolate after they compress, and people enlarge and reduce what they save."""
    kind = rng.random()
    if kind < 0.35:
        return np.stack(_scan(rng, side, grey_map))
    if kind < 0.41:
        times = rng.choice([1.5, 2, 2, 3, 3])
        return crop(rng, np.stack([cv2.resize(layer, None, fx=times, fy=times, interpolation=cv2.INTER_NEAREST)
                                   for layer in _scan(rng, int(side / times) + 4, grey_map)]), side)
    angle = rng.normal(0, 0.4) * chance(rng, 0.4)
    x, y = between(rng, 0.5, 1.7) * np.exp(rng.normal(0, 0.15, 2))
    needed = max(x, y) * side * (abs(np.cos(angle)) + abs(np.sin(angle)))
    widths, sharpening = rng.uniform(0.1, 1, 2), rng.uniform(0, 1) * chance(rng, 0.4)
    grey, truth = _scan(rng, int(min(needed + 4, 170)), grey_map)
    layers = [blurred(layer, *widths) for layer in (_enhanced(rng, grey) if chance(rng, 0.2) else grey, truth)]
    layers = [layer + sharpening * (layer - blurred(layer, 1.5)) for layer in layers]
    how = cv2.INTER_LINEAR if chance(rng, 0.7) else cv2.INTER_CUBIC
    return np.stack([regridded(layer, side, (x, y), angle, how) for layer in layers]).clip(0, 1)


def stored(rng: Generator, grey: Image) -> Image:
    """As bytes, and now and then as a JPEG."""
    levels = np.round(255 * grey).astype("u1")
    if chance(rng, 0.15):
        levels = cv2.imdecode(cv2.imencode(".jpg", levels, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(60, 98))])[1], 0)
    return np.asarray(levels, "f4")


def picture(rng: Generator, side: int) -> tuple[Image, Image]:
    """What the display shows and what it would show without speckle, from 0 to 1."""
    layers = displayed(rng, side, any_map)
    if chance(rng, 0.15):  # the gain varies with depth
        layers = (layers * np.exp(0.3 * smooth(rng, side, 3))).clip(0, 1)
    if chance(rng, 0.02):
        layers[0] = layers[1]
    layers = annotated(rng, layers)
    return stored(rng, layers[0]) / 255, layers[1]


def example(rng: Generator, side: int) -> inputs.Example:
    grey, truth = picture(rng, side)
    sigma = float((grey - truth).std())
    shown = inputs.display(holed(rng, grey), max(0.005, sigma * between(rng, 0.9, 1.1)) if chance(rng, 0.2) else None)
    weight = shown.valid * shown.unit ** 2 / (0.02 + sigma) ** 1.5
    return inputs.Example(shown, (truth - shown.near) / shown.unit, weight)
