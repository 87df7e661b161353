"""What the formulas share. Images are complete, and their borders mirror with the edge pixel repeated."""
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def offsets(size: int) -> tuple[Array, Array]:
    """The dx and dy of a window's pixels, row by row, with y pointing down."""
    steps = np.arange(size, dtype=float) - size // 2
    return np.tile(steps, size), np.repeat(steps, size)


def windows(image: Array, size: int) -> Array:
    """Each pixel's window along a third axis, in the order of the offsets."""
    height, width = image.shape
    padded = np.pad(image, size // 2, mode="symmetric")
    return np.dstack([padded[y:y + height, x:x + width] for y, x in np.ndindex(size, size)])


def variation(image: Array, size: int) -> Array:
    values = windows(image, size)
    return values.std(axis=-1, ddof=1) / values.mean(axis=-1)


def robust_deviation(values: Array) -> Array:
    """Along the first axis, the standard deviation of normal values with the same median distance from zero."""
    return 1.4826 * np.median(np.abs(values), axis=0)
