"""Stores what PyTorch makes of a few simulated pictures with the shipped weights, for the Java tests to match."""
from itertools import product
from pathlib import Path

import cv2
import numpy as np
import torch

import blocks
import inputs
import radar
import scale
import counts
import display
from fields import Image
from network import SHAPES, Network

HOME = Path(__file__).resolve().parent.parent
SHIPPED = HOME / "src/main/resources/org/speckless"
EXPECTED = HOME / "src/test/resources/expected"
MARGIN = 128
"""Wider than the network can see, and a multiple of its coarsest pixel."""
VERSIONS = {"radar": 2, "radar-fast": 2, "radar-lone": 1, "display": 2, "counts": 1}
NOISE, SIGMA = np.array([0.4, 0.3, 0.1]), 0.05


def result(picture: Image, name: str, exact: bool, companion: Image | None = None) -> Image:
    is_radar, is_lone = name.startswith("radar"), name == "radar-lone"
    network = Network(*SHAPES["display" if is_lone else name])
    network.load(SHIPPED / f"filter/network/{name.removesuffix('-lone')}-{VERSIONS[name]}.weights")
    height, width = picture.shape
    margins = (MARGIN, MARGIN + -height % 8), (MARGIN, MARGIN + -width % 8)
    mirrored = np.pad(picture, margins, "symmetric")
    beside = None if companion is None else np.pad(companion, margins, "symmetric")
    if name == "display":
        shown = inputs.display(mirrored, SIGMA if exact else None)
    else:
        shown = inputs.radar(mirrored, NOISE, exact, beside) if is_radar else inputs.counts(mirrored, exact)
    planes = np.split(shown.planes, 2)[0] if is_lone else shown.planes
    with torch.no_grad():
        estimate, kept = (each[0].numpy() for each in network(torch.from_numpy(planes)[None],
                                                              torch.from_numpy(shown.told)[None]))
    if is_radar:
        made = shown.near * np.sqrt((1 - kept) * np.exp((shown.unit * estimate).clip(-12, 8)) + kept * shown.observed)
    else:
        unit = inputs.shot_noise(shown.near) if name == "counts" else shown.unit
        made = shown.near + unit * ((1 - kept) * estimate + kept * shown.observed)
    return np.where(shown.valid, made, mirrored)[MARGIN:MARGIN + height, MARGIN:MARGIN + width]


def store(name: str, picture: Image) -> None:
    cv2.imwrite(str(EXPECTED / f"{name}.tif"), picture.astype("f4"))


def main() -> None:
    rng = np.random.default_rng(5)
    amplitude, grey = np.sqrt(radar.product(rng, 80).intensity).astype("f4"), display.picture(rng, 80)[0]
    amplitude[40, 30] *= 1000
    amplitude[:9, 60:] = 0
    photons = counts.frame(rng, counts.specimen(rng, 80), 20).values
    for name, whole in ("radar", amplitude), ("display", grey), ("counts", photons):
        picture = whole[:53, :75].copy()
        picture[20:27, :12] = picture[48, 70] = np.nan
        store(f"input-{name}", picture)
        for weights, exact in product(VERSIONS, (False, True)):
            if weights.startswith(name):
                store(f"torch-{weights}-{'exact' if exact else 'blind'}", result(picture, weights, exact))
        if name == "radar":
            store("torch-radar-joint", result(picture, name, False, picture[::-1, ::-1]))
    store("input-scale", amplitude)
    for name, version, answers in ("scale", 2, len(scale.KINDS)), ("looks", 1, 1):
        network = blocks.BlockNetwork(answers)
        network.load(SHIPPED / f"noise/{name}-{version}.weights")
        store(f"torch-{name}", network([torch.from_numpy(blocks.figures(amplitude))]).detach().numpy())


if __name__ == "__main__":
    main()
