"""What a radar and its processor make of a scene."""
from dataclasses import dataclass
from typing import Callable

import cv2
import numpy as np
from numpy.random import Generator

import inputs
import polarisations
import speckle
from fields import Image, Pool, any_way_up, between, blurred, chance, crop, holed, path, smooth
from land import land
from objects import objects

LAND, OBJECTS = Pool(land, 300, 24), Pool(objects, 300, 36)
PLAIN, GEOCODED = Pool(speckle.plain, 300, 40), Pool(speckle.geocoded, 200, 50)
TEXTURE_LEFT = 0.8
"""The share of the fine texture's deviation that stays in an estimate of the speckle."""


@dataclass
class Product:
    intensity: Image
    truth: Image
    """The mean of the intensity over all draws of the speckle."""
    speckle: Image
    texture: Image
    """What an estimator would take for noise, in the flattest part of a scene like this."""


def _targets(rng: Generator, scene: Image, response: speckle.Response, is_town: bool) -> Image:
    """Steady scatterers: a few ships or masts, or a town full of them."""
    if not is_town:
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


@dataclass
class View:
    """What the polarisations of one acquisition have in common."""

    side: int
    on_land: bool
    field: speckle.Speckle
    is_spread: bool
    """Whether the sensor's response blurs the ground too. In speckled photographs it does not."""
    strength: Image
    """Of the speckle, by pixel: the looks vary with the slope and the swath."""

    @staticmethod
    def drawn(rng: Generator, side: int, land_share: float) -> "View":
        on_land = chance(rng, land_share)
        is_geocoded = chance(rng, 0.6 if on_land else 0.05)
        strength = np.ones((side, side), "f4")
        if on_land and chance(rng, 0.2):
            strength -= rng.uniform(0.1, 0.5) / (1 + np.exp(3 * smooth(rng, side, int(rng.integers(2, 12)))))
        return View(side, on_land, (GEOCODED if is_geocoded else PLAIN).draw(rng),
                    chance(rng, 0.8 if on_land else 0.1), strength)

    def ground(self, rng: Generator, contrast: float = 1) -> Image:
        scene = any_way_up(rng, crop(rng, (LAND if self.on_land else OBJECTS).draw(rng), self.side))
        scene = (scene / scene.mean()) ** (contrast * between(rng, 0.8, 1.25))
        if chance(rng, 0.14):
            scene = scene ** (rng.random() if chance(rng, 0.5) else 1) * _lines(rng, self.side)
        elif not self.on_land and chance(rng, 0.06):  # or it would see lines in any calm sea
            scene = scene ** rng.uniform(0, 0.1)
        return np.asarray(scene)

    def blurred(self, scene: Image) -> Image:
        return np.maximum(self.field.response.spread(scene), 1e-4 * scene) if self.is_spread else scene

    def targets(self, rng: Generator, scene: Image, town_share: float) -> Image:
        is_there = chance(rng, 0.55 if self.on_land else 0.1)
        return _targets(rng, scene, self.field.response, chance(rng, town_share)) if is_there else 0 * scene

    def product(self, rng: Generator, scene: Image, targets: Image) -> Product:
        noise, in_phase = crop(rng, self.field.layers, self.side)
        noise, in_phase = 1 + self.strength * (noise - 1), self.strength * in_phase
        intensity = np.maximum(scene * noise + targets + 2 * np.sqrt(scene * targets) * in_phase, 0)
        truth = scene + targets
        fine = np.log(truth) - blurred(np.log(truth), 2)
        flattest = np.sort(blurred(fine ** 2, 5)[4::8, 4::8], None)[self.side ** 2 // 640]
        flattest *= rng.uniform(0, 1.3 if self.on_land else 0.5)
        texture = np.exp(np.sqrt(flattest) * (fine / np.sqrt(blurred(fine ** 2, 2) + 1e-12)))
        made = Product(intensity, truth, noise, texture)
        if self.on_land:
            _store(rng, made)
        return made


def product(rng: Generator, side: int, contrast: float = 1) -> Product:
    view = View.drawn(rng, side, 0.5)
    scene = view.blurred(view.ground(rng, contrast))
    return view.product(rng, scene, view.targets(rng, scene, 0.4))


def pair(rng: Generator, side: int) -> list[Product]:
    """A co-polarised and a cross-polarised product, in either order. Their speckle is independent."""
    view = View.drawn(rng, side, 0.9)
    first = view.ground(rng) ** (rng.uniform(0, 0.4) if chance(rng, 0.12) else 1)
    second = polarisations.other_ground(rng, first) if chance(rng, 0.93) else view.ground(rng)
    scenes = [view.blurred(polarisations.with_own_fields(rng, each)) for each in (first, second)]
    town = view.targets(rng, scenes[0], 1) * chance(rng, 0.5)
    shared = town, polarisations.other_targets(rng, town * scenes[1] / scenes[0])
    made = [view.product(rng, scene, targets + view.targets(rng, scene, 0)) for scene, targets in zip(scenes, shared)]
    if chance(rng, 0.05):  # thermal noise has other looks than the echo, and a band may have been filtered before
        made[1].intensity = made[1].truth + rng.random() * (made[1].intensity - made[1].truth)
        return made
    return made[::1 if chance(rng, 0.5) else -1]


def example(rng: Generator, side: int) -> inputs.Example:
    made, *others = pair(rng, side) if chance(rng, 0.27) else [product(rng, side)]
    exact = chance(rng, 0.2)
    noise = speckle.grain(np.sqrt(made.speckle if exact else made.speckle * made.texture ** TEXTURE_LEFT))
    noise[0] *= np.exp(rng.normal(0, 0.015 if exact else 0.03 if chance(rng, 0.88) else 0.2))
    noise[1:] = (noise[1:] + rng.normal(0, 0.03, 2)).clip(0, 0.95)
    if not exact and chance(rng, 0.01):  # a picture with no noise, whose texture was taken for it
        made.intensity, noise[0] = made.truth, between(rng, 0.02, 0.1)
    own, *other = (holed(rng, np.sqrt(each.intensity).astype("f4")) for each in (made, *others))
    shown = inputs.radar(own, noise, exact, *other)
    # The weight depends on the input alone, so the loss is least at the true mean intensity.
    weight = shown.valid * np.minimum(shown.near / shown.far, 3) / shown.unit ** 1.5 / 1.4
    return inputs.Example(shown, np.where(shown.valid, made.truth / shown.near ** 2, 1).clip(1e-6, 1e3), weight)
