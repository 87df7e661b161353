"""What the network is shown of a picture. The Java classes that implement Inputs do the same."""
from dataclasses import dataclass

import cv2
import numpy as np

from fields import Image

DISPLAY_UNIT = 0.08
"""In place of a display's noise, where that is not known."""


@dataclass
class Inputs:
    """The network predicts a result in terms of which the picture itself is `observed`."""

    planes: Image
    told: Image
    unit: float
    observed: Image
    valid: Image
    near: Image
    far: Image


@dataclass
class Example:
    inputs: Inputs
    truth: Image
    weight: Image


def _mean(image: Image, valid: Image, sigma: float) -> Image:
    size = (2 * int(3 * sigma) + 1,) * 2
    total, weight = (cv2.GaussianBlur(layer.astype("f4"), size, sigma, borderType=cv2.BORDER_REFLECT)
                     for layer in (image * valid, valid))
    return np.asarray(total / np.maximum(weight, 1e-20))


def _planes(contrasts: list[Image], valid: Image) -> Image:
    """Bounded, so that no picture takes the network far from those it has seen."""
    return np.stack([valid * each / np.sqrt(1 + (each / 12) ** 2) for each in contrasts] + [valid - 1.0]).astype("f4")


def strong(amplitude: Image) -> Image:
    """Pixels 15 dB above three quarters of the valid ones in their 9 x 9 window."""
    height, width = amplitude.shape
    padded, limit = np.pad(amplitude, 4, "symmetric"), amplitude / np.float32(5.5)
    below = np.zeros(amplitude.shape, "u1")
    for x in range(9):
        columns = padded[:, x:x + width].copy()
        for y in range(9):
            below += (columns[y:y + height] < limit).view("u1")
    valid = cv2.boxFilter(np.isfinite(amplitude).astype("u1"), cv2.CV_32F, (9, 9), normalize=False,
                          borderType=cv2.BORDER_REFLECT)
    return np.asarray(below > 0.75 * valid)


def _radar_alone(amplitude: Image, noise: Image, exact: bool) -> Inputs:
    """Ratios alone, so that multiplying the picture multiplies the result.

    `noise` is the amplitude's coefficient of variation and its neighbours' correlation along x and y. Unless it is
    exact it is an estimate, which fine texture inflates. Strong targets are hidden, since they would get a halo.
    """
    valid = np.isfinite(amplitude) & ~strong(amplitude)
    amplitude = np.where(valid, amplitude, 0).astype("f4")
    # The closing keeps a bright area from raising the mean of a dark one beside it.
    closed = cv2.morphologyEx(amplitude, cv2.MORPH_CLOSE, np.ones((5, 5), "u1"), borderType=cv2.BORDER_REFLECT)
    near = np.minimum(_mean(amplitude, valid, 1.3), closed)
    valid &= near > 0
    near = np.where(valid, near, 1)
    far, ratio, unit = np.exp(_mean(np.log(near), valid, 6)), amplitude / near, 2 * float(noise[0])
    contrasts = [2 * np.log(0.95 * ratio + 0.05) / unit, (ratio ** 2 - 1) / unit, 3 * np.log(near / far) / unit]
    told = [2 * exact - 1, 2 * unit - 1, np.log(unit) + 1, 3 * noise[1] - 1, 3 * noise[2] - 1]
    return Inputs(_planes(contrasts, valid), np.array(told, "f4"), unit, ratio ** 2, valid, near, far)


def radar(amplitude: Image, noise: Image, exact: bool, companion: Image | None = None) -> Inputs:
    """The companion is the other polarisation. Its planes follow the picture's, and are 0 where it is hidden."""
    shown = _radar_alone(amplitude, noise, exact)
    beside = np.zeros_like(shown.planes)
    if companion is not None:
        beside = _radar_alone(companion, noise, exact).planes
        beside[-1] += 1
    shown.planes = np.concatenate([shown.planes, beside])
    return shown


def display(grey: Image, sigma: float | None) -> Inputs:
    """`grey` runs from 0 to 1, and `sigma` is its noise if that is known."""
    valid = np.isfinite(grey)
    grey, unit = np.where(valid, grey, 0).astype("f4"), sigma or DISPLAY_UNIT
    near = _mean(grey, valid, 1.3)
    far = _mean(near, valid, 6)
    contrasts = [(grey - near) / unit, 4 * grey - 1.5, (near - far) / unit]
    told = [1 if sigma else -1, 10 * unit - 1, np.log(unit / DISPLAY_UNIT), 0, 0]
    return Inputs(_planes(contrasts, valid), np.array(told, "f4"), unit, (grey - near) / unit, valid, near, far)


def shot_noise(mean: Image) -> Image:
    """The standard deviation of counts with that mean, kept from vanishing where there are none."""
    return np.asarray(np.sqrt(np.maximum(mean, 0) + 0.375))


def counts(photons: Image, exact: bool) -> Inputs:
    """`photons` is (value - offset) / gain, whose variance is its mean. Unless exact, the two are estimates."""
    valid = np.isfinite(photons)
    photons = np.where(valid, photons, 0).astype("f4")
    near = _mean(photons, valid, 1.3)
    unit = shot_noise(near)
    far = _mean(near, valid, 6)
    contrasts = [(photons - near) / unit, 2 / unit - 1, 2 * (near - far) / (unit + shot_noise(far))]
    told = [2 * exact - 1, 0, 0, 0, 0]
    return Inputs(_planes(contrasts, valid), np.array(told, "f4"), 1, contrasts[0], valid, near, far)
