"""Speckle of unit mean intensity, as sensors make it and processors leave it."""
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, between, blurred, chance, regridded, standard, white

SIDE = 192


@dataclass
class Response:
    """A separable impulse response: by axis, a Gaussian or the sinc of a Hamming-weighted band."""

    widths: tuple[float, float]
    hamming: float = 0

    def taps(self, axis: int, shift: float = 0) -> Image:
        """With unit energy, for a scatterer that lies `shift` from a pixel's centre."""
        width, x = self.widths[axis], np.arange(-14.0, 15)
        if width == 0:
            return np.ones(1, "f4")
        if self.hamming and width < 1:
            t = (x - shift) / (1 + 1.5 * (width - 0.3))
            taps = self.hamming * np.sinc(t) + (1 - self.hamming) / 2 * (np.sinc(t - 1) + np.sinc(t + 1))
        else:
            taps = np.exp(-0.5 * ((x - shift) / width) ** 2)
        return np.asarray(taps / np.linalg.norm(taps), "f4")

    def gaussian(self, rng: Generator, side: int = SIDE) -> Image:
        return cv2.sepFilter2D(white(rng, side + 28), -1, self.taps(0), self.taps(1))[14:-14, 14:-14]

    def spread(self, intensity: Image, shifts: tuple[float, float] = (0, 0)) -> Image:
        return cv2.sepFilter2D(intensity, -1, self.taps(0, shifts[0]) ** 2, self.taps(1, shifts[1]) ** 2)

    def peak(self) -> float:
        return float(self.taps(0).max() * self.taps(1).max()) ** 2


@dataclass
class Speckle:
    layers: Image
    """The intensity, and the part of the echo that is in phase with a steady target."""
    response: Response


def grain(field: Image) -> Image:
    """The coefficient of variation, and neighbours' correlation along x and along y."""
    unit = standard(field)
    return np.array([field.std() / field.mean(), (unit[:, 1:] * unit[:, :-1]).mean(), (unit[1:] * unit[:-1]).mean()])


def _response(rng: Generator, width: float) -> Response:
    x, y = (width and float(np.clip(width * np.exp(rng.normal(0, 0.22)), 0.3, 3)) for _ in "xy")
    return Response((x, y), rng.uniform(0.54, 1) * chance(rng, 0.5))


def _detected(rng: Generator, looks: float, response: Response, side: int = SIDE) -> Image:
    if looks <= 5:
        parts = np.stack([response.gaussian(rng, side) for _ in range(round(2 * looks))])
        return np.stack([(parts ** 2).mean(0), parts[0] / np.sqrt(len(parts))])
    # With many looks the cube root of the intensity is Gaussian (Wilson and Hilferty).
    narrower = Response((response.widths[0] * 0.8, response.widths[1] * 0.8))
    root = 1 - 1 / (9 * looks) + narrower.gaussian(rng, side) / (3 * np.sqrt(looks))
    return np.stack([root.clip(0.05) ** 3, narrower.gaussian(rng, side) / np.sqrt(2 * looks)])


def plain(rng: Generator) -> Speckle:
    """In the sensor's own pixels."""
    kind = rng.random()
    response = _response(rng, 0 if kind < 0.45 else rng.uniform(0.35, 0.95) if kind < 0.93 else rng.uniform(1, 2.2))
    looks = 1 if chance(rng, 0.45) else between(rng, 1.5, 8) if chance(rng, 0.8) else between(rng, 8, 400)
    return Speckle(_detected(rng, looks, response), response)


def geocoded(rng: Generator) -> Speckle:
    """Multi-looked and resampled onto a map, as intensity, amplitude or dB."""
    box = rng.integers(1, 3, 2)
    looks = between(rng, 1, 5) * (2 if box.prod() == 1 else 1.5 if box.prod() == 2 else 1)
    response = _response(rng, rng.uniform(0.35, 0.9) * chance(rng, 0.7))
    intensity, in_phase = (cv2.blur(layer, tuple(box.tolist())) for layer in _detected(rng, looks, response, 2 * SIDE))
    steps = box * between(rng, 0.55, 1.35) * np.exp(rng.normal(0, 0.12, 2))
    angle = rng.normal(0, 0.25) if chance(rng, 0.75) else rng.uniform(0, 7)
    kind = int(rng.choice([cv2.INTER_LINEAR] * 5 + [cv2.INTER_NEAREST, cv2.INTER_CUBIC]))
    power = rng.choice([1, 1, 1, 0.5, 0.01])
    intensity, in_phase = (regridded(layer.astype("f4"), SIDE, (steps[0], steps[1]), angle, kind)
                           for layer in (intensity ** power, in_phase))
    intensity = intensity.clip(0.01 ** power) ** (1 / power)
    if chance(rng, 0.08):  # sharpened, so that neighbours may correlate negatively
        intensity *= (intensity / blurred(intensity, 1)) ** rng.uniform(0.2, 0.8)
    # A Gaussian response of this width gives intensities that correlation.
    x, y = np.sqrt(-0.5 / np.log(grain(intensity)[1:].clip(0.02, 0.95)))
    return Speckle(np.stack([intensity / intensity.mean(), in_phase]), Response((x, y)))
