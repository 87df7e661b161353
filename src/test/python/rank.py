"""The sigma and order-statistic filters. Ranks count from 1."""
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, stats

from window import Array, offsets, windows

ALARM = 0.001


class Law(Protocol):
    """The distribution of the noise, as scipy.stats has it."""

    def cdf(self, value: Array) -> Array: ...

    def ppf(self, probability: Array) -> Array: ...


def median_of(*images: Array) -> Array:
    return np.median(np.stack(images), axis=0)


def median(image: Array, size: int = 5, weight: int = 1) -> Array:
    return np.median(np.dstack([windows(image, size)] + [image] * (weight - 1)), axis=-1)


def trimmed_mean(image: Array, size: int = 5, trim: float = 0.2) -> Array:
    return stats.trim_mean(windows(image, size), trim, axis=-1)


def wilcoxon(image: Array, size: int = 5) -> Array:
    values = windows(image, size)
    pair_means = [(values[..., j:j + 1] + values[..., :j + 1]) / 2 for j in range(size * size)]
    return np.median(np.dstack(pair_means), axis=-1)


def fmh(image: Array, size: int = 5, three_level: bool = False) -> Array:
    values = windows(image, size)
    dx, dy = offsets(size)

    def arms(x: int, y: int) -> list[Array]:
        return [values[..., (dx * y == dy * x) & (side * (dx * x + dy * y) > 0)].mean(axis=-1) for side in (1, -1)]

    def cross(one: list[Array], other: list[Array]) -> Array:
        if three_level:
            return median_of(median_of(*one, image), median_of(*other, image), image)
        return median_of(*one, *other, image)

    return median_of(cross(arms(1, 0), arms(0, 1)), cross(arms(1, 1), arms(1, -1)), image)


def members(values: Array, low: Array, high: Array) -> Array:
    """Of each window, the values from low to high, with NaN for the others."""
    return np.where((low[..., None] <= values) & (values <= high[..., None]), values, np.nan)


def sigma_filter(image: Array, sigma: float, size: int = 5) -> Array:
    return np.nanmean(members(windows(image, size), image * (1 - 2 * sigma), image * (1 + 2 * sigma)), axis=-1)


def modified_sigma(image: Array, sigma: float, size: int = 5) -> Array:
    values = windows(image, size)
    similar = members(values, image * (1 - 2 * sigma), image * (1 + 2 * sigma))
    least, most = np.nanmin(similar, axis=-1), np.nanmax(similar, axis=-1)
    span = (1 + 2 * sigma) / (1 - 2 * sigma)
    leans_up = np.nansum(np.sign(similar - image[..., None]), axis=-1) >= 0
    mean = np.where(
        leans_up,
        np.nanmean(members(values, least, least * span), axis=-1),
        np.nanmean(members(values, most / span, most), axis=-1))
    return np.where(np.isfinite(similar).mean(axis=-1) < 0.15, fmh(image, size), mean)


def ranked(image: Array, rank: int, size: int = 7) -> Array:
    return np.sort(windows(image, size), axis=-1)[..., rank - 1]


def sum_rank(image: Array, p: int, q: int) -> Array:
    return (ranked(image, p) + ranked(image, q)) / 2


def is_edge(image: Array, p: int, q: int, law: Law, size: int = 7) -> NDArray[np.bool_]:
    """Where X(q) / X(p) reaches the ratio that pure noise passes with the probability ALARM."""
    count = size * size
    quantiles = np.linspace(0, 1, 4001)[1::2]

    def alarm(ratio: float) -> float:
        # Given X(p), the values above it are independent; fewer than q - p of them may lie under ratio * X(p).
        under = np.clip((law.cdf(ratio * law.ppf(quantiles)) - quantiles) / (1 - quantiles), 0, 1)
        density = stats.beta.pdf(quantiles, p, count + 1 - p)
        return float(np.average(stats.binom.cdf(q - p - 1, count - p, under), weights=density))

    threshold = optimize.brentq(lambda ratio: alarm(ratio) - ALARM, 1, 100)
    return ranked(image, q, size) >= threshold * ranked(image, p, size)


def quasi_range(image: Array, p: int, q: int, law: Law, sharpen: bool = False) -> Array:
    low, high, middle = ranked(image, p), ranked(image, q), sum_rank(image, p, q)
    band = (high - low) * (0 if sharpen else 0.25)
    edge = is_edge(image, p, q, law)
    return np.select([edge & (image <= middle - band), edge & (image > middle + band)], [low, high], middle)


def three_rank(image: Array, p: int, r: int, q: int, law: Law) -> Array:
    dark, bright, whole = is_edge(image, p, r, law), is_edge(image, r, q, law), is_edge(image, p, q, law)
    return np.select(
        [np.sum([dark, bright, whole], axis=0) < 2,
         dark & (image < sum_rank(image, p, r)),
         bright & (image > sum_rank(image, r, q))],
        [sum_rank(image, p, q), ranked(image, p), ranked(image, q)],
        1.4 * ranked(image, r))
