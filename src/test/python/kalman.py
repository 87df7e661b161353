"""The published Kalman filter on a first frame of positive intensities, with blind estimates."""
import numpy as np
from scipy import linalg, optimize, special

from window import Array

BLOCK = 32


def half_squared_steps(frame: Array, lag: int) -> Array:
    """Down the columns."""
    return (frame[lag:] - frame[:-lag]) ** 2 / 2


def semivariance(frame: Array, lag: int) -> float:
    """Down the columns: the median over whole blocks."""
    steps = half_squared_steps(frame, lag)
    height, width = np.minimum(BLOCK, steps.shape)
    blocks = np.lib.stride_tricks.sliding_window_view(steps, (height, width))[::BLOCK, ::BLOCK]
    return float(np.median(blocks.mean(axis=(2, 3))))


def noise_model(frame: Array) -> tuple[float, list[float], int]:
    """The variance, the correlations along y and x, and the lag at which the noise is uncorrelated."""
    both_axes = {lag: (semivariance(frame, lag) + semivariance(frame.T, lag)) / 2 for lag in (2, 4, 8, 16)}
    slope = {lag: max(0, both_axes[2 * lag] - both_axes[lag]) / lag for lag in (2, 4, 8)}
    intercept = {lag: both_axes[lag] - lag * slope[lag] for lag in slope}
    lag = 2 if intercept[2] > 0.7 * intercept[4] else 4 if intercept[2] > 0.2 * intercept[4] else 8
    correlations = [1 - (semivariance(view, 1) - slope[lag]) / intercept[lag] for view in (frame, frame.T)]
    return intercept[lag], list(np.clip(correlations, 0, 0.9)), lag


def ray(frame: Array, scene: Array, noise: Array) -> tuple[Array, Array]:
    """Each pixel's mean and variance given its column down to it, straight from the two covariance matrices."""
    means, variances = np.empty_like(frame), np.empty_like(frame)
    for y in range(len(frame)):
        seen = slice(y + 1)
        weights = np.linalg.solve((scene + noise)[seen, seen], scene[y, seen])
        means[y] = weights @ frame[seen]
        variances[y] = scene[y, y] - weights @ scene[y, seen]
    return means, variances


def autoregression(variance: float, correlation: float, length: int) -> Array:
    return variance * linalg.toeplitz(correlation ** np.arange(length))


def first_frame(image: Array) -> Array:
    logarithm = np.log(image)
    noise_variance, noise_correlations, lag = noise_model(logarithm)
    looks = optimize.brentq(lambda looks: special.polygamma(1, looks) - noise_variance, 0.01, 1e6)
    bias = special.digamma(looks) - np.log(looks)
    frame = logarithm - logarithm.mean()
    scene_variance = max(frame.var() - noise_variance, 2 * noise_variance)

    # The ray through time knows only the pixel itself on a first frame, so it adds nothing to the four in space.
    weighted_means = -3 * frame / noise_variance
    precision = np.full_like(frame, -3 * (1 / scene_variance + 1 / noise_variance))
    for turns in range(4):
        view = np.rot90(frame, turns)
        kept = max(0, 1 - (half_squared_steps(view, lag).mean() - noise_variance) / scene_variance)
        means, variances = ray(
            view,
            autoregression(scene_variance, np.clip(kept ** (1 / lag), 0.5, 0.99), len(view)),
            autoregression(noise_variance, noise_correlations[turns % 2], len(view)))
        weighted_means += np.rot90(means / variances, -turns)
        precision += np.rot90(1 / variances, -turns)
    return np.exp(weighted_means / precision + logarithm.mean() - bias)
