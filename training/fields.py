"""Random fields and shapes, from which scenes and sensors are made."""
from functools import lru_cache
from typing import Any, Callable, Generic, TypeVar

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Image = NDArray[Any]
T = TypeVar("T")

cv2.setNumThreads(0)


class Pool(Generic[T]):
    """Things that are slow to make, each used about `uses` times before a new one takes its place."""

    def __init__(self, make: Callable[[Generator], T], size: int, uses: float) -> None:
        self.make, self.size, self.uses = make, size, uses
        self.items: dict[int, T] = {}

    def draw(self, rng: Generator) -> T:
        slot = int(rng.integers(self.size))
        if slot not in self.items or rng.random() < 1 / self.uses:
            self.items[slot] = self.make(rng)
        return self.items[slot]


def between(rng: Generator, low: float, high: float) -> float:
    """Uniform in the logarithm."""
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def chance(rng: Generator, probability: float) -> bool:
    return bool(rng.random() < probability)


def white(rng: Generator, side: int) -> Image:
    return np.asarray(rng.standard_normal((side, side), np.float32))


def standard(field: Image) -> Image:
    return np.asarray((field - field.mean()) / (field.std() + 1e-12), "f4")


def blurred(image: Image, width: float, height: float | None = None) -> Image:
    return cv2.GaussianBlur(image, (0, 0), width, sigmaY=height or width, borderType=cv2.BORDER_REFLECT)


@lru_cache
def grid(side: int) -> tuple[Image, Image]:
    """The x and y of each pixel."""
    y, x = np.indices((side, side), "f4")
    return x, y


def fractal(rng: Generator, side: int, slope: float, stretch: float = 1, angle: float | None = None) -> Image:
    """Unit variance and a power-law spectrum, drawn out along one direction."""
    u, v = np.fft.rfftfreq(side, 1)[None], np.fft.fftfreq(side, 1)[:, None]
    turn = rng.uniform(0, np.pi) if angle is None else angle
    radius = np.hypot(stretch * (u * np.cos(turn) + v * np.sin(turn)), v * np.cos(turn) - u * np.sin(turn))
    spectrum = rng.standard_normal((*radius.shape, 2)).view(complex)[..., 0] / (radius + 1 / side) ** slope
    return standard(np.fft.irfft2(spectrum, (side, side)))


def smooth(rng: Generator, side: int, knots: int) -> Image:
    """A field that changes sign about `knots` times across the picture."""
    return cv2.resize(white(rng, knots), (side, side), interpolation=cv2.INTER_CUBIC)


def warped(rng: Generator, image: Image, knots: int, reach: float) -> Image:
    side = len(image)
    x, y = (axis + np.float32(reach) * smooth(rng, side, knots) for axis in grid(side))
    return cv2.remap(image, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT)


def regridded(image: Image, side: int, steps: tuple[float, float], angle: float, kind: int) -> Image:
    """On a turned grid about the same centre, with the given steps in the old pixels."""
    matrix = np.diag(steps) @ np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    matrix = np.c_[matrix, len(image) / 2 - matrix @ np.array([side / 2, side / 2])]
    return cv2.warpAffine(image, matrix, (side, side), flags=kind | cv2.WARP_INVERSE_MAP, borderMode=cv2.BORDER_REFLECT)


def crop(rng: Generator, image: Image, side: int) -> Image:
    """Of the last two axes, and perhaps turned by 180 degrees, which changes no correlation."""
    y, x = (rng.integers(length - side + 1) for length in image.shape[-2:])
    way = 1 if chance(rng, 0.5) else -1
    return image[..., y:y + side, x:x + side][..., ::way, ::way]


def any_way_up(rng: Generator, image: Image) -> Image:
    return np.ascontiguousarray(np.rot90(image, int(rng.integers(4)))[::1 if chance(rng, 0.5) else -1])


def path(rng: Generator, side: int, length: float, heading: float, bend: float) -> Image:
    """The corners of a wandering line."""
    headings = heading + np.cumsum(rng.normal(rng.normal(0, bend / 2), bend, 16))
    corners = np.cumsum(length / 16 * np.c_[np.cos(headings), np.sin(headings)], 0)
    return np.asarray(corners - corners[8] + rng.uniform(0, side, 2), "i4")


def patch(rng: Generator, side: int) -> Image:
    """A mask: a rectangle from a few pixels to most of the picture, often turned."""
    size = side * between(rng, 0.02, 1.5), side * between(rng, 0.02, 1.5)
    box = tuple(rng.uniform(0, side, 2)), size, rng.uniform(0, 180) * chance(rng, 0.6)
    return cv2.fillConvexPoly(np.zeros((side, side), "u1"), cv2.boxPoints(box).astype("i4"), 1) > 0


def holed(rng: Generator, image: Image) -> Image:
    """Now and then with missing areas or pixels."""
    if not chance(rng, 0.12):
        return image
    return np.where(patch(rng, len(image)) | (rng.random(image.shape) < rng.choice([0, 0, 0.003, 0.03])), np.nan, image)
