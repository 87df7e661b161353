"""Fits the classifier that tells a picture's scale from its speckle, and scores it on pictures it has not seen."""
import argparse
from pathlib import Path
from typing import Iterator

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

import blocks
import radar
import screen
from fields import Image, between, blurred, chance, crop, smooth, white
from network import Saved

KINDS = INTENSITY, AMPLITUDE, LOG, CLEAN = range(4)
NAMES = "intensity", "amplitude", "log", "clean"
Case = tuple[Image, int]


class Classifier(Saved):
    """Describes each block, and judges the mean description."""

    def __init__(self) -> None:
        super().__init__()
        self.describe = nn.Sequential(nn.Linear(blocks.FIGURES, 32), nn.ReLU(), nn.Linear(32, 32), nn.ReLU())
        self.judge = nn.Sequential(nn.Linear(33, 32), nn.ReLU(), nn.Linear(32, len(KINDS)))

    def forward(self, pictures: list[Tensor]) -> Tensor:
        counts = torch.tensor([len(each) for each in pictures])
        owners = torch.repeat_interleave(counts)
        sums = torch.zeros(len(pictures), 32).index_add(0, owners, self.describe(torch.cat(pictures)))
        # Fewer blocks are weaker evidence. No picture in training has more than 100.
        return self.judge(torch.cat([sums / counts[:, None], counts[:, None].clamp(max=100).log() - 4], 1))


def _whole_numbers(rng: Generator, picture: Image, share: float) -> Image:
    return np.round(picture * between(rng, 15, 300) / picture.mean()) if chance(rng, share) else picture


def _radar(rng: Generator, side: int) -> Iterator[Case]:
    made = radar.product(rng, side, between(rng, 0.45, 1.3))
    intensity = made.intensity * np.exp(rng.uniform(0, 1) * chance(rng, 0.4) * smooth(rng, side, 3))
    if chance(rng, 0.1):  # clutter of the K family
        intensity = intensity * rng.gamma(between(rng, 2, 30), 1, intensity.shape)
    if made.speckle.std() > 0.2:
        yield _whole_numbers(rng, intensity, 0.05), INTENSITY
        yield _whole_numbers(rng, np.sqrt(intensity), 0.4), AMPLITUDE
        if chance(rng, 0.4) and intensity.min() > 0:
            yield 10 * np.log10(intensity / np.median(intensity)) + between(rng, 15, 110), LOG


def _screen(rng: Generator, side: int) -> Iterator[Case]:
    linear = chance(rng, 0.2)
    grey = screen.displayed(rng, side, (lambda rng: screen.linear_map(rng, 0.5)) if linear else screen.compressed_map)
    yield np.round(255 * grey[0]), AMPLITUDE if linear else LOG


def _camera(rng: Generator, side: int) -> Iterator[Case]:
    """Without speckle: faint noise counts as none, and strong noise that adds as a display's."""
    scene = crop(rng, (radar.OBJECTS if chance(rng, 0.8) else radar.LAND).draw(rng), side) ** between(rng, 0.3, 0.7)
    scene = blurred(scene / np.quantile(scene[::4, ::4], 0.99), between(rng, 0.2, 1.5) if chance(rng, 0.4) else 0.1)
    noise, is_noisy = blurred(white(rng, side), rng.uniform(0.1, 0.8)), chance(rng, 0.2)
    sigma = scene.mean() * (between(rng, 0.06, 0.3) if is_noisy else between(rng, 0.002, 0.025) * chance(rng, 0.8))
    picture = between(rng, 100, 255) * (scene + sigma * noise / noise.std() + rng.uniform(0, 0.3) * chance(rng, 0.3))
    yield np.round(picture) if chance(rng, 0.7) else picture, LOG if is_noisy else CLEAN


def cases(rng: Generator, scenes: int, sides: list[int]) -> list[tuple[Tensor, int]]:
    found = []
    for _ in range(scenes):
        sensor = _radar if chance(rng, 0.5) else _screen if chance(rng, 0.45) else _camera
        found += [(blocks.figures(picture), kind) for picture, kind in sensor(rng, int(rng.choice(sides)))]
    return [(torch.from_numpy(figures), kind) for figures, kind in found if len(figures) >= 4]


def fit(rng: Generator, known: list[tuple[Tensor, int]], steps: int) -> Classifier:
    classifier = Classifier()
    optimiser = torch.optim.AdamW(classifier.parameters(), weight_decay=0.03)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.008, total_steps=steps)
    for _ in range(steps):
        batch = [known[i] for i in rng.integers(len(known), size=96)]
        optimiser.zero_grad()
        scores, kinds = classifier([figures for figures, _ in batch]), torch.tensor([kind for _, kind in batch])
        nn.functional.cross_entropy(scores, kinds, label_smoothing=0.002).backward()
        optimiser.step()
        schedule.step()
    return classifier


def score(classifier: Classifier, unseen: list[tuple[Tensor, int]]) -> None:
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
    parser.add_argument("--scenes", type=int, default=24_000)
    given = parser.parse_args()
    torch.set_num_threads(1)
    torch.manual_seed(1)
    generator = np.random.default_rng(1)
    fitted = fit(generator, cases(generator, given.scenes, [48, 80, 96, 128, 160, 160]), given.scenes * 3 // 4)
    fitted.save(given.file)
    score(fitted, cases(generator, given.scenes // 10, [160]))
