"""The adaptive-aperture mean of one channel."""
import numpy as np
from scipy import stats

from window import Array, robust_deviation, windows

REACH = 3
SIDE_LENGTHS = np.arange(2 * REACH + 2)


def by_noise(image: Array, strength: float = 3) -> Array:
    diagonal_details = np.diff(np.diff(image, axis=0), axis=1) / 2
    variance = robust_deviation(diagonal_details.ravel()) ** 2
    return adaptive_mean(image, strength * variance * stats.chi2.isf(0.05, SIDE_LENGTHS))


def as_published(image: Array) -> Array:
    freedom = np.maximum(SIDE_LENGTHS - 1, 1)
    return adaptive_mean(image, image.var(ddof=1) * freedom ** 2 / stats.chi2.isf(0.05, freedom))


def adaptive_mean(image: Array, limits: Array) -> Array:
    """The limits are on a side's summed squared distance from the centre, by the side's length."""
    size = 2 * REACH + 1
    squares = windows(image, size).reshape(-1, size, size)
    return np.reshape([aperture(square, limits).mean() for square in squares], image.shape)


def aperture(square: Array, limits: Array) -> Array:
    def rectangle(top: int, bottom: int, left: int, right: int) -> Array:
        return square[REACH - top:REACH + bottom + 1, REACH - left:REACH + right + 1]

    reaches = [0, 0, 0, 0]
    for reach in range(1, REACH + 1):
        tried = [reach if held == reach - 1 else held for held in reaches]
        distances = (rectangle(*tried) - square[REACH, REACH]) ** 2
        sides = distances[0], distances[-1], distances[:, 0], distances[:, -1]
        reaches = [new if side.sum() < limits[len(side)] else held for held, new, side in zip(reaches, tried, sides)]
    return rectangle(*reaches)
