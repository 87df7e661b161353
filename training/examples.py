"""Stores what PyTorch makes of a few simulated pictures with the shipped weights, for the Java tests to match."""
from itertools import product
from pathlib import Path

import cv2
import numpy as np
import torch

import blocks
import inputs
import radar
import screen
from fields import Image
from network import BLOCKS, Network
from scale import Classifier

HOME = Path(__file__).resolve().parent.parent
SHIPPED = HOME / "src/main/resources/org/speckless"
EXPECTED = HOME / "src/test/resources/expected"
MARGIN = 128
"""Wider than the network can see, and a multiple of its coarsest pixel."""
NOISE, SIGMA = np.array([0.4, 0.3, 0.1]), 0.05


def result(picture: Image, name: str, exact: bool) -> Image:
    network, is_radar = Network(BLOCKS[name]), name != "screen"
    network.load(SHIPPED / f"filter/network/{name}-1.weights")
    height, width = picture.shape
    mirrored = np.pad(picture, ((MARGIN, MARGIN + -height % 8), (MARGIN, MARGIN + -width % 8)), "symmetric")
    shown = inputs.radar(mirrored, NOISE, exact) if is_radar else inputs.screen(mirrored, SIGMA if exact else None)
    with torch.no_grad():
        estimate, kept = (each[0].numpy() for each in network(torch.from_numpy(shown.planes)[None],
                                                              torch.from_numpy(shown.told)[None]))
    if is_radar:
        made = shown.near * np.sqrt((1 - kept) * np.exp((shown.unit * estimate).clip(-12, 8)) + kept * shown.observed)
    else:
        made = shown.near + shown.unit * ((1 - kept) * estimate + kept * shown.observed)
    return np.where(shown.valid, made, mirrored)[MARGIN:MARGIN + height, MARGIN:MARGIN + width]


def store(name: str, picture: Image) -> None:
    cv2.imwrite(str(EXPECTED / f"{name}.tif"), picture.astype("f4"))


def main() -> None:
    rng = np.random.default_rng(5)
    amplitude, grey = np.sqrt(radar.product(rng, 80).intensity).astype("f4"), screen.picture(rng, 80)[0]
    amplitude[40, 30] *= 1000
    amplitude[:9, 60:] = 0
    classifier = Classifier()
    classifier.load(SHIPPED / "noise/scale-1.weights")
    for name, whole in ("radar", amplitude), ("screen", grey):
        picture = whole[:53, :75].copy()
        picture[20:27, :12] = picture[48, 70] = np.nan
        store(f"input-{name}", picture)
        for weights, exact in product(BLOCKS, (False, True)):
            if weights.startswith(name):
                store(f"torch-{weights}-{'exact' if exact else 'blind'}", result(picture, weights, exact))
    store("input-scale", amplitude)
    with torch.no_grad():
        store("torch-scale", classifier([torch.from_numpy(blocks.figures(amplitude))]).numpy())


if __name__ == "__main__":
    main()
