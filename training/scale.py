"""Fits the classifier that tells a picture's scale from its speckle, and scores it on pictures it has not seen."""
import argparse
from functools import partial
from pathlib import Path
from typing import Iterator

import cv2
import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

import blocks
import counts
import display
import radar
from fields import Image, between, blurred, chance, crop, fractal, path, smooth, standard, white
from overlays import annotated

KINDS = INTENSITY, AMPLITUDE, LOG, COUNTS, CLEAN = range(5)
NAMES = "intensity", "amplitude", "log", "counts", "clean"
Case = tuple[Image, int]


def _whole_numbers(rng: Generator, picture: Image, share: float) -> Image:
    return np.round(picture * between(rng, 15, 300) / picture.mean()) if chance(rng, share) else picture


def _scales(rng: Generator, intensity: Image) -> Iterator[Case]:
    yield _whole_numbers(rng, intensity, 0.05), INTENSITY
    amplitude = _whole_numbers(rng, np.sqrt(intensity), 0.4)
    yield amplitude.clip(0, np.quantile(amplitude, rng.uniform(0.85, 1))) if chance(rng, 0.15) else amplitude, AMPLITUDE
    if chance(rng, 0.4) and intensity.min() > 0:
        yield 10 * np.log10(intensity / np.median(intensity)) + between(rng, 15, 110), LOG


def _radar(rng: Generator, side: int) -> Iterator[Case]:
    made = radar.product(rng, side, between(rng, 0.45, 1.3))
    intensity = made.intensity * np.exp(rng.uniform(0, 1) * chance(rng, 0.4) * smooth(rng, side, 3))
    if chance(rng, 0.1):  # clutter of the K family
        intensity = intensity * rng.gamma(between(rng, 2, 30), 1, intensity.shape)
    if chance(rng, 0.05):  # a test picture
        intensity = made.speckle
    if made.speckle.std() > 0.2:
        yield from _scales(rng, intensity)


def _averaged_radar(rng: Generator, side: int) -> Iterator[Case]:
    """Many single looks to a pixel. Thermal noise may have been subtracted from each, with zero for what fell below."""
    is_dark = chance(rng, 0.5)
    scene = crop(rng, radar.LAND.draw(rng), side)
    scene = (scene / np.median(scene)) ** (between(rng, 0.03, 1) if is_dark else between(rng, 0.6, 1.5))
    if not is_dark:  # buildings
        built = rng.random(scene.shape) < between(rng, 1e-4, 0.05)
        scene = scene * (1 + built * rng.lognormal(0.5, 1.3, scene.shape))
    thermal, looks = between(rng, 0.3, 20) * is_dark, int(between(rng, 3, 25) if is_dark else between(rng, 10, 150))
    intensity = (scene + thermal) * rng.gamma(rng.binomial(looks, np.exp(-thermal / (scene + thermal))))
    yield from _scales(rng, blurred(intensity, *rng.uniform(0.2, 0.65, 2)) if chance(rng, 0.8) else intensity)


def _enlarged(rng: Generator, picture: Image, most: float) -> Image:
    x = between(rng, 1, most)
    y = x if chance(rng, 0.5) else between(rng, 1, x)
    how = int(rng.choice([cv2.INTER_NEAREST, cv2.INTER_LINEAR, cv2.INTER_LINEAR, cv2.INTER_CUBIC]))
    return crop(rng, cv2.resize(picture, None, fx=x, fy=y, interpolation=how), len(picture))


def _display(rng: Generator, side: int) -> Iterator[Case]:
    linear = chance(rng, 0.3)
    grey = display.displayed(rng, side, lambda rng: display.linear_map(rng, 0.5) if linear
                             else display.compressed_map(rng))
    # An amplitude whose dark part was cut off is a display.
    kind = AMPLITUDE if linear and (grey[0] == 0).mean() < 0.03 else LOG
    if kind == LOG:
        grey = annotated(rng, (_enlarged(rng, grey[0], 6).clip(0, 1) if chance(rng, 0.3) else grey[0])[None])
    yield display.stored(rng, grey[0]) if chance(rng, 0.7) else grey[0], kind


def _microscope(rng: Generator, side: int) -> Iterator[Case]:
    scene, kind = counts.specimen(rng, side) + between(rng, 0.002, 0.6), rng.random()
    if kind < 0.12:  # with more photons, a photograph counts as clean
        scene, photons = crop(rng, radar.OBJECTS.draw(rng), side), between(rng, 2, 200)
    elif kind < 0.4:  # a dim exposure, whose background outweighs the specimen
        scene, photons = scene + between(rng, 0.5, 10), between(rng, 0.5, 20)
    else:
        photons = between(rng, 2, 400) if chance(rng, 0.7) else between(rng, 0.2, 2000)
    made = counts.frame(rng, scene, photons)
    values, kind = made.values, rng.random()
    if made.truth.std() < 0.1 * (values - made.truth).std():  # an even picture cannot show how its noise grows
        return
    if chance(rng, 0.1):  # hot pixels
        values = values + (rng.random(values.shape) < between(rng, 1e-4, 3e-3)) * values.std() * between(rng, 5, 50)
    if kind < 0.3:  # with the camera's offset
        values = values - values.min() + values.std() * between(rng, 0.1, 30)
    elif kind < 0.5:  # with too small an offset, or stretched
        values = (values - np.quantile(values, between(rng, 1e-5, 0.02))).clip(0)
    elif kind < 0.75:
        values = np.round((values - values.min()) * between(rng, 60, 255) / np.ptp(values) + rng.uniform(0, 10))
    yield values, COUNTS


def _camera(rng: Generator, side: int) -> Iterator[Case]:
    """Without speckle: faint noise counts as none, and strong noise that adds as a display's."""
    scene = crop(rng, (radar.OBJECTS if chance(rng, 0.8) else radar.LAND).draw(rng), side) ** between(rng, 0.3, 0.7)
    if chance(rng, 0.6):  # grass, gravel, cloth and waves, in patches
        patches = (smooth(rng, side, int(rng.integers(2, 8))) + rng.normal(0, 0.5)).clip(0, 1)
        texture = fractal(rng, side, rng.uniform(0.3, 1.3), between(rng, 1, 6))
        scene = scene * np.exp(between(rng, 0.03, 0.25) * patches * texture).astype("f4")
    scene = scene / np.quantile(scene[::4, ::4], 0.99)
    scene = blurred(scene, *rng.uniform(0.2, 1.3, 2)) if chance(rng, 0.5) else scene
    scene = (scene + rng.uniform(0, 1) * chance(rng, 0.3) * (scene - blurred(scene, 1))).clip(0)
    noise, is_noisy = standard(blurred(white(rng, side), *rng.uniform(0.1, 0.8, 2))), chance(rng, 0.15)
    if not is_noisy:  # grain, which may grow or shrink with the brightness
        noise *= (scene / scene.mean() + 0.1) ** rng.uniform(-0.3, 0.5)
    sigma = scene.mean() * (between(rng, 0.06, 0.3) if is_noisy else between(rng, 0.004, 0.03) * chance(rng, 0.85))
    picture = between(rng, 0.4, 1) * (scene + sigma * noise + rng.uniform(-0.1, 0.3) * chance(rng, 0.3))
    picture = _enlarged(rng, picture.astype("f4"), 3) if chance(rng, 0.1) else picture
    yield display.stored(rng, picture.clip(0, 1)) if chance(rng, 0.7) else picture, LOG if is_noisy else CLEAN


def _drawing(rng: Generator, side: int) -> Iterator[Case]:
    """A chart, a map of classes or a test scene, with even areas, perhaps a ramp, and writing."""
    scene = crop(rng, (radar.OBJECTS if chance(rng, 0.7) else radar.LAND).draw(rng), side)
    levels = cv2.medianBlur(np.round(between(rng, 1, 6) * np.sqrt(scene / scene.max())).astype("u1"), 5)
    grey = rng.uniform(0.05 * chance(rng, 0.7), 1, 7).astype("f4")[levels * chance(rng, 0.8)]
    for _ in range(rng.integers(0, 12)):
        cv2.polylines(grey, [path(rng, side, between(rng, 1, 200), np.pi / 4 * rng.integers(4), 0)], False,
                      rng.random(), int(between(rng, 1, 9)))
    grey = annotated(rng, (grey * np.exp(0.2 * chance(rng, 0.2) * smooth(rng, side, 2)))[None])[0]
    yield np.round(255 * grey) if chance(rng, 0.5) else grey, CLEAN


SENSORS = {_radar: 0.21, _averaged_radar: 0.07, _display: 0.22, _microscope: 0.26, _camera: 0.21, _drawing: 0.03}


def cases(rng: Generator, scenes: int, sides: list[int]) -> list[tuple[Tensor, float]]:
    found = []
    for _ in range(scenes):
        sensor = list(SENSORS)[rng.choice(len(SENSORS), p=list(SENSORS.values()))]
        found += [(blocks.figures(picture), kind) for picture, kind in sensor(rng, int(rng.choice(sides)))]
    return [(torch.from_numpy(figures), kind) for figures, kind in found if len(figures) >= 4]


def score(classifier: blocks.BlockNetwork, unseen: list[tuple[Tensor, float]]) -> None:
    with torch.no_grad():
        belief, found = classifier([figures for figures, _ in unseen]).softmax(1).max(1)
    for kind in KINDS:
        mine = torch.tensor([each == kind for _, each in unseen])
        wrong = found[mine] != kind
        print(f"{NAMES[kind]}: {len(wrong)} pictures, {int(wrong.sum())} wrong, "
              f"{int((wrong & (belief[mine] > 0.99)).sum())} of them above 99%")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="where the weights are saved")
    parser.add_argument("--scenes", type=int, default=50_000)
    given = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    generator = np.random.default_rng(1)
    fitted = blocks.BlockNetwork(len(KINDS))
    fitted.fit(generator, cases(generator, given.scenes, [48, 80, 96, 128, 160, 192]), given.scenes * 2 // 5,
               partial(nn.functional.cross_entropy, label_smoothing=0.002))
    fitted.save(given.file)
    score(fitted, cases(generator, given.scenes // 10, [160]))
