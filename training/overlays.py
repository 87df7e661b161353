"""What a scanner draws and does not measure: the outside of the fan, writing, rulers and calipers."""
import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, between, chance, grid, patch

LETTERS = list("ABCDEFGHILMNPRSTUV+-.:/%0123456789acdeghmnrsz    ")


def _outside(rng: Generator, side: int) -> Image:
    if chance(rng, 0.6):
        return patch(rng, side)
    (x, y), radius, angle = grid(side), between(rng, 60, 600), rng.uniform(0, 7)
    centre = side / 2 + (radius + rng.normal(0, side / 4)) * np.array([np.cos(angle), np.sin(angle)])
    return np.asarray((np.hypot(x - centre[0], y - centre[1]) > radius) == chance(rng, 0.5))


def _ink(rng: Generator, side: int) -> Image:
    """Crisp, or drawn larger and reduced as a smoothed font or a reduced picture is, perhaps more along one axis."""
    wide, high = side * (np.ones(2) if chance(rng, 0.35) else rng.uniform(1.3, 3) * rng.lognormal(0, 0.2, 2))
    ink, zoom = np.zeros((int(high), int(wide)), "u1"), high / side
    size, font, top = zoom * between(rng, 0.25, 0.9), int(rng.choice([0, 0, 2])), rng.uniform(0, high)
    for line in range(rng.integers(1, 4)):
        start = int(rng.uniform(-0.2, 0.5) * wide), int(top + 34 * size * line)
        cv2.putText(ink, "".join(rng.choice(LETTERS, 14)), start, font, size, 255, 1 + int(size * rng.uniform(0, 3.5)),
                    cv2.LINE_8 if zoom == 1 and chance(rng, 0.7) else cv2.LINE_AA)
    for _ in range(rng.integers(0, 3)):  # calipers: two crosses, and dots or a line between them
        ends, width = rng.uniform(0, 1, (2, 2)) * (wide, high), max(1, int(zoom * rng.uniform(0.7, 2)))
        for end in ends:
            cv2.drawMarker(ink, end.astype(int).tolist(), 255, int(rng.integers(2)), int(zoom * rng.uniform(6, 14)),
                           width)
        for dot in np.linspace(ends[0], ends[1], int(np.hypot(*(ends[1] - ends[0])) / zoom / between(rng, 0.7, 9))):
            corner = dot.astype(int)
            cv2.rectangle(ink, corner.tolist(), (corner + width - 1).tolist(), 255, -1)
    return np.asarray(cv2.resize(ink, (side, side), interpolation=cv2.INTER_AREA) / np.float32(255))


def annotated(rng: Generator, layers: Image) -> Image:
    """Now and then the same is drawn on every layer."""
    side, has_outside = layers.shape[-1], chance(rng, 0.25)
    if has_outside:
        layers[:, _outside(rng, side)] = np.round(rng.uniform(0, 80) * chance(rng, 0.25)) / 255
    if chance(rng, 0.45 if has_outside else 0.15):
        layers += _ink(rng, side) * ((1 if chance(rng, 0.5) else rng.uniform(0.5, 1)) - layers)
    return layers
