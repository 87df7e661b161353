"""Lee, Frost, the edge map, IDF and SRAD, for positive images without flat areas."""
import numpy as np

from window import Array, offsets, variation, windows

ANGLES = np.arange(8) * np.pi / 8


def commonest_variation(image: Array) -> float:
    """The speckle's sigma: the top of a parabola through the peak of a smoothed histogram."""
    variations = variation(image, 7)
    counts, borders = np.histogram(variations, bins=64, range=(0, 2 * float(np.median(variations))))
    smooth = np.convolve(counts, [1, 4, 6, 4, 1], mode="same")
    peak = int(smooth.argmax())
    top = np.roots(np.polyder(np.polyfit([-1, 0, 1], smooth[peak - 1:peak + 2], 2)))[0]
    return float((peak + 0.5 + top) * borders[1])


def lee(image: Array, size: int = 7) -> Array:
    mean = windows(image, size).mean(axis=-1)
    gain = np.maximum(0, 1 - (commonest_variation(image) / variation(image, size)) ** 2)
    return mean + gain * (image - mean)


def frost(image: Array, size: int = 7) -> Array:
    decay = 0.35 * (variation(image, size) / commonest_variation(image)) ** 2
    weights = np.exp(-decay[..., None] * np.hypot(*offsets(size)))
    return np.average(windows(image, size), axis=-1, weights=weights)


def along_and_across(size: int, angle: Array) -> tuple[Array, Array]:
    """A window's offsets, turned by each of the angles."""
    dx, dy = offsets(size)
    cos, sin = np.cos(angle)[..., None], np.sin(angle)[..., None]
    return dx * cos - dy * sin, dx * sin + dy * cos


def edges(image: Array, size: int = 13) -> tuple[Array, Array]:
    """The least ratio of the means on two sides of each pixel, and its angle."""
    reach = size // 2
    along, across = along_and_across(size, ANGLES)
    weights = np.maximum(across, 0) * np.exp(-along ** 2 / (2 * (reach / 2) ** 2) - across / (reach / 6))
    values = windows(image, size)
    one_side, other_side = values @ weights.T, values[..., ::-1] @ weights.T
    ratios = np.minimum(one_side / other_side, other_side / one_side)
    # Mirroring makes ties in the corners; the first angle wins them.
    best = (ratios <= ratios.min(axis=-1, keepdims=True) + 1e-9).argmax(axis=-1)
    return ratios.min(axis=-1), ANGLES[best]


def idf_pass(image: Array, size: int = 13) -> Array:
    """The guarded variant, for a sigma under 0.75."""
    ratio, angle = edges(image, size)
    along, across = along_and_across(size, angle)
    ratio = ratio[..., None]
    cv = variation(image, 7)
    decay = (1 + 1 / commonest_variation(image) ** 2) * cv ** 3 / (1 + cv ** 2)
    larger_decay = np.maximum(decay[..., None], windows(decay, size))
    oriented = (along ** 2 / ratio + across ** 2 / ratio ** 3) / (2 * (size // 2) ** 2)
    weights = np.exp(-oriented - larger_decay * np.hypot(*offsets(size)))
    return np.average(windows(image, size), axis=-1, weights=weights)


def srad(image: Array, iterations: int = 100, step: float = 0.2) -> Array:
    sigma = commonest_variation(image)
    above, left, own, right, below = 1, 3, 4, 5, 7
    for iteration in range(iterations):
        neighbours = windows(image, 3)[..., [above, left, right, below]]
        rises = neighbours - image[..., None]
        q_squared = ((rises ** 2).sum(axis=-1) / 2 - rises.sum(axis=-1) ** 2 / 16) / neighbours.mean(axis=-1) ** 2
        q0 = sigma * np.exp(-iteration * step / 6)
        conductance = np.minimum(1, q0 ** 2 * (1 + q0 ** 2) / (q_squared + q0 ** 4))
        # A link conducts as its lower or right pixel does.
        links = windows(conductance, 3)[..., [own, own, right, below]]
        image = image + step / 4 * (links * rises).sum(axis=-1)
    return image
