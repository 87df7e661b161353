"""Destriping of one scan with vertical stripes."""
import numpy as np
from scipy import ndimage

from window import Array, robust_deviation


def steps_between_columns(image: Array) -> tuple[Array, Array]:
    """Each median step, and the rows' deviation from it."""
    differences = np.diff(image, axis=1)
    steps = np.median(differences, axis=0)
    return steps, robust_deviation(differences - steps)


def robust(image: Array, threshold: float, size: int = 5) -> Array:
    steps, deviations = steps_between_columns(image)
    profile = np.cumsum(np.append(0, steps))
    stripes = profile - ndimage.median_filter(profile, size, mode="reflect")
    errors = np.convolve(np.pad(deviations, 1, mode="edge"), [0.5, 0.5], mode="valid") / np.sqrt(len(image))
    return image - stripes * (np.abs(stripes) > threshold * errors)


def dense(image: Array) -> Array:
    steps, deviations = steps_between_columns(image)
    prior_variance = robust_deviation(steps - np.median(steps)) ** 2 / 2
    weights = np.diag(1 / np.maximum(deviations ** 2 / 8, prior_variance / 1000))
    identity = np.eye(image.shape[1])
    to_steps = np.diff(identity, axis=0)
    normal_matrix = to_steps.T @ weights @ to_steps + identity / prior_variance
    return image - np.linalg.solve(normal_matrix, to_steps.T @ weights @ steps)
