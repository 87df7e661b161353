"""What a radar and its processor make of a scene."""
from dataclasses import dataclass
from typing import Callable

import cv2
import numpy as np
from numpy.random import Generator

import inputs
import speckle
from fields import Image, Pool, any_way_up, between, blurred, chance, crop, holed, path, smooth
from land import land
from objects import objects

LAND, OBJECTS = Pool(land, 300, 24), Pool(objects, 300, 36)
PLAIN, GEOCODED = Pool(speckle.plain, 300, 40), Pool(speckle.geocoded, 200, 50)


@dataclass
class Product:
    intensity: Image
    truth: Image
    """The mean of the intensity over all draws of the speckle."""
    speckle: Image
    texture: Image
    """What an estimator would take for noise, in the flattest part of a scene like this."""


def _targets(rng: Generator, scene: Image, response: speckle.Response) -> Image:
    """Steady scatterers: a few ships or masts, or a town full of them."""
    if chance(rng, 0.6):
        density, lowest, tail = np.array(between(rng, 1e-4, 2e-3)), rng.uniform(0.7, 1.4), 0.5
    else:
        districts = np.exp(rng.uniform(0.5, 2) * smooth(rng, len(scene), int(rng.integers(3, 12))))
        density, lowest, tail = between(rng, 0.002, 0.08) * districts * response.peak(), -0.1, rng.uniform(0.25, 0.6)
    found = rng.random(scene.shape) < density
    points = np.zeros_like(scene)
    points[found] = scene[found] * 10 ** (lowest + rng.exponential(tail, found.sum()).clip(0, 6)) / response.peak()
    shift = rng.uniform(-0.5, 0.5, 2) * chance(rng, 0.7)
    return response.spread(points, (shift[0], shift[1])).clip(0)


def _lines(rng: Generator, side: int) -> Image:
    """Factors for roads, ditches and hedges that are only a pixel or two wide, and mostly dark."""
    factors = np.ones((side, side), "f4")
    for _ in range(rng.integers(1, 4)):
        heading = rng.uniform(0, 7) if chance(rng, 0.7) else np.pi / 2 * rng.integers(2)
        line = path(rng, side, between(rng, 50, 300), heading, rng.choice([0, 0, 0.03, 0.12]))
        decibels = rng.uniform(-16, -4) if chance(rng, 0.8) else rng.uniform(2, 8)
        cv2.polylines(factors, [line], False, 10 ** (decibels / 10), int(rng.choice([1, 1, 1, 2])))
    return factors


def _bent(product: Product, curve: Callable[[Image], Image]) -> None:
    """Sends the intensity through a curve, and the truth with it."""
    levels = np.geomspace(product.truth.min(), 1.01 * product.truth.max(), 200)
    quantiles = np.sort(product.speckle, None)[32::64]
    product.intensity = curve(product.intensity)
    product.truth = np.interp(product.truth, levels, curve(np.outer(levels, quantiles / quantiles.mean())).mean(1))


def _store(rng: Generator, product: Product) -> None:
    kind, usual = rng.random(), float(np.median(product.truth))
    if kind < 0.06:  # thermal noise is subtracted, which leaves zeros in dark water
        floor = rng.uniform(0.2, 0.9) * np.quantile(product.truth, 0.05)
        _bent(product, lambda intensity: np.maximum(intensity - floor, 0))
    elif kind < 0.09:
        ceiling = usual * between(rng, 2.5, 30)
        _bent(product, lambda intensity: np.minimum(intensity, ceiling))
    elif kind < 0.16:  # whole-number amplitudes
        step = np.sqrt(usual) / between(rng, 5, 40)
        _bent(product, lambda intensity: (step * np.round(np.sqrt(intensity) / step)) ** 2)


def product(rng: Generator, side: int, contrast: float = 1) -> Product:
    on_land = chance(rng, 0.5)
    is_geocoded = chance(rng, 0.6 if on_land else 0.05)
    field = (GEOCODED if is_geocoded else PLAIN).draw(rng)
    scene = any_way_up(rng, crop(rng, (LAND if on_land else OBJECTS).draw(rng), side))
    scene = (scene / scene.mean()) ** (contrast * between(rng, 0.8, 1.25))
    if chance(rng, 0.3):
        scene = scene ** (rng.random() if chance(rng, 0.4) else 1) * _lines(rng, side)
    if chance(rng, 0.1 if not on_land else 0.3 if is_geocoded else 0.8):
        scene = np.maximum(field.response.spread(scene), 1e-4 * scene)
    targets = _targets(rng, scene, field.response) if chance(rng, 0.55 if on_land else 0.1) else 0 * scene
    noise, in_phase = crop(rng, field.layers, side)
    if on_land and chance(rng, 0.2):  # the looks vary with the slope and the swath
        share = 1 - rng.uniform(0.1, 0.5) / (1 + np.exp(3 * smooth(rng, side, int(rng.integers(2, 12)))))
        noise, in_phase = 1 + share * (noise - 1), share * in_phase
    intensity = np.maximum(scene * noise + targets + 2 * np.sqrt(scene * targets) * in_phase, 0)
    truth = scene + targets
    fine = np.log(truth) - blurred(np.log(truth), 2)
    flattest = np.sort(blurred(fine ** 2, 5)[4::8, 4::8], None)[side ** 2 // 640]
    flattest *= rng.uniform(0, 1.3 if on_land else 0.5)
    texture = np.exp(np.sqrt(flattest) * (fine / np.sqrt(blurred(fine ** 2, 2) + 1e-12)))
    made = Product(intensity, truth, noise, texture)
    if on_land:
        _store(rng, made)
    return made


def example(rng: Generator, side: int) -> inputs.Example:
    made, exact = product(rng, side), chance(rng, 0.25)
    noise = speckle.grain(np.sqrt(made.speckle if exact else made.speckle * made.texture))
    noise[0] *= np.exp(rng.normal(0, 0.015 if exact else 0.03 if chance(rng, 0.85) else 0.25))
    noise[1:] = (noise[1:] + rng.normal(0, 0.03, 2)).clip(0, 0.95)
    if not exact and chance(rng, 0.01):  # a picture with no noise, whose texture was taken for it
        made.intensity, noise[0] = made.truth, between(rng, 0.02, 0.1)
    shown = inputs.radar(holed(rng, np.sqrt(made.intensity).astype("f4")), noise, exact)
    # The weight depends on the input alone, so the loss is least at the true mean intensity.
    weight = shown.valid * np.minimum(shown.near / shown.far, 3) / (1 + noise[1] + noise[2]) / shown.unit ** 1.5
    return inputs.Example(shown, np.where(shown.valid, made.truth / shown.near ** 2, 1).clip(1e-6, 1e3), weight)
