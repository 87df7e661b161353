"""Fits the network that tells how strong one date's speckle is, where fine texture would pass for more of it."""
import argparse
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

import blocks
import radar
from fields import Image, between, blurred, chance, crop, smooth, standard, white

USUAL = -1.5
"""The answer is the logarithm of the amplitude's coefficient of variation, less this."""


def _textured(rng: Generator, side: int) -> tuple[Image, Image]:
    """Ground that is nowhere even, as towns, woods and hills are in coarse pixels; and its speckle."""
    speckle = crop(rng, (radar.GEOCODED if chance(rng, 0.75) else radar.PLAIN).draw(rng).layers[0], side)
    if chance(rng, 0.5) and speckle.std() < 0.5:  # more looks
        speckle = speckle ** between(rng, 0.25, 1)
    texture = standard(blurred(white(rng, side), *rng.uniform(0.35, 1.1, 2)))
    texture = standard(texture + rng.uniform(0, 0.35) * np.maximum(texture, 0) ** 2)
    patchy = np.exp(rng.uniform(0, 0.5) * smooth(rng, side, int(between(rng, 3, 20))))
    # The ground's texture does not shrink as the looks grow.
    texture *= patchy * (between(rng, 0.1, 0.6) if chance(rng, 0.7) else between(rng, 0.02, 0.1))
    ground = crop(rng, radar.LAND.draw(rng), side) ** between(rng, 0.3, 1.3) * np.exp(texture.clip(-3, 4))
    return ground * speckle, speckle


def cases(rng: Generator, scenes: int) -> list[tuple[Tensor, float]]:
    found = []
    for side in rng.choice([64, 96, 96, 128, 160], scenes).tolist():
        if chance(rng, 0.5):
            intensity, speckle = _textured(rng, side)
        else:
            made = radar.product(rng, side, between(rng, 0.4, 1.4))
            intensity, speckle = made.intensity, made.speckle
        amplitude = np.sqrt(speckle)
        found.append((blocks.figures(np.sqrt(intensity)), float(np.log(amplitude.std() / amplitude.mean())) - USUAL))
    return [(torch.from_numpy(figures), answer) for figures, answer in found if len(figures) >= 4]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="where the weights are saved")
    parser.add_argument("--scenes", type=int, default=16_000)
    given = parser.parse_args()
    torch.set_num_threads(1)
    torch.manual_seed(1)
    generator, fitted = np.random.default_rng(1), blocks.BlockNetwork(1)
    fitted.fit(generator, cases(generator, given.scenes), given.scenes // 2,
               lambda found, wanted: (found[:, 0] - wanted).abs().mean())
    fitted.save(given.file)
    pictures, answers = zip(*cases(generator, given.scenes // 20))
    errors = (2 * (torch.tensor(answers) - fitted(list(pictures))[:, 0])).exp().detach()
    print("Looks found over true looks, at 5, 50 and 95%:", np.quantile(errors, [0.05, 0.5, 0.95]).round(2))
