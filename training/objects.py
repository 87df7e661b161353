"""Scenes like photographs: shaded, patterned objects that hide one another (a dead-leaves model)."""
import cv2
import numpy as np
from numpy.random import Generator

from fields import Image, Pool, between, blurred, chance, fractal, grid, path, smooth, warped

CANVAS = 448
"""Drawn at twice the size and then reduced, so that edges fall between pixels."""


def _texture(rng: Generator) -> Image:
    field = fractal(rng, CANVAS, rng.uniform(0.7, 2), between(rng, 1, 12) if chance(rng, 0.5) else 1)
    kind = rng.random()
    return np.tanh(4 * field) if kind < 0.2 else 1.5 * abs(field) - 1.2 if kind < 0.35 else field


TEXTURES = Pool(_texture, 60, 150)


def _pattern(rng: Generator, x: Image, y: Image, heading: float) -> Image:
    """Stripes, slats or a lattice, perhaps in perspective."""
    period, sharpness = between(rng, 7, 60), between(rng, 0.5, 8)
    along, across = x * np.cos(heading) + y * np.sin(heading), y * np.cos(heading) - x * np.sin(heading)
    phase = along + rng.normal(0, 0.001) * along * across + rng.normal(0, 0.002) * chance(rng, 0.4) * across ** 2
    wave = np.tanh(sharpness * (np.sin(2 * np.pi / period * phase) + rng.uniform(-0.8, 0.8)))
    if chance(rng, 0.35):
        wave = np.maximum(wave, np.tanh(sharpness * np.sin(2 * np.pi / period * between(rng, 0.3, 1.5) * across)))
    return np.asarray(wave, "f4")


def _outline(rng: Generator, radius: float, heading: float, built: bool) -> Image:
    if built:
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) + rng.normal(0, rng.choice([0, 0.08, 0.4]), (4, 2))
    else:
        angles, orders = np.linspace(0, 2 * np.pi, 64, endpoint=False)[:, None], np.arange(2, 14)
        bumps = rng.normal(0, rng.uniform(0, 0.6), 12) / orders ** rng.uniform(1.1, 2.2)
        reach = np.exp(bumps * np.cos(angles * orders + rng.uniform(0, 7, 12))).prod(1, keepdims=True)
        corners = reach * np.c_[np.cos(angles), np.sin(angles)]
    stretch = np.exp(abs(rng.normal(0, 0.65 if built else 0.4)))
    turn = np.array([[np.cos(heading), np.sin(heading)], [-np.sin(heading), np.cos(heading)]])
    return np.asarray(radius * corners * [stretch, 1 / stretch] @ turn)


def _paint(rng: Generator, canvas: Image, corners: Image, radius: float, heading: float, grey: float) -> None:
    left, top = corners.min(0).clip(0, CANVAS)
    right, bottom = (corners.max(0) + 1).clip(0, CANVAS)
    area = np.s_[top:bottom, left:right]
    if right <= left or bottom <= top:
        return
    mask = cv2.fillPoly(np.zeros((bottom - top, right - left), "u1"), [corners - [left, top]], 1).astype("f4")
    surface = np.full_like(mask, grey)
    if radius > 6:
        x, y = (axis[area] - axis[area].mean() for axis in grid(CANVAS))
        slope = rng.normal(0, rng.choice([0.02, 0.1, 0.3]), 4) / radius
        surface *= np.exp((x * (slope[0] + x * slope[2] / radius) + y * (slope[1] + y * slope[3] / radius)).clip(-1, 1))
        if chance(rng, 0.45):
            texture = TEXTURES.draw(rng)[::rng.choice([1, -1]), ::rng.choice([1, -1])]
            surface *= np.exp(between(rng, 0.02, 0.4) * texture[area])
        elif chance(rng, 0.25):
            surface *= np.exp(between(rng, 0.04, 0.6) * _pattern(rng, x, y, heading + np.pi / 2 * rng.integers(2)))
        if chance(rng, 0.25):  # a rim, a rounded side or a highlight
            depth = cv2.distanceTransform(np.pad(mask, 1).astype("u1"), cv2.DIST_L2, 3)[1:-1, 1:-1]
            surface *= np.exp(rng.normal(-0.3, 0.5) * np.exp(-(depth / between(rng, 2, radius / 2)) ** 2))
        if chance(rng, 0.15):  # out of focus, or a shadow
            mask = np.maximum(2 * blurred(mask, between(rng, 1, min(6, radius / 3))) - 1, 0) * mask
    canvas[area] += mask * (surface - canvas[area])


def objects(rng: Generator) -> Image:
    """Intensity, on a square of half the canvas."""
    base, contrast = rng.uniform(0.3, 0.8), rng.uniform(0.3, 1)
    canvas = base * np.exp(between(rng, 0.01, 0.3) * smooth(rng, CANVAS, int(rng.integers(2, 7))))
    built, upright = rng.choice([0, 0.3, 0.9]), rng.choice([0, rng.normal(0, 0.1), rng.uniform(0, np.pi)])
    radii = 2.5 / rng.uniform(0.0002, 1, int(between(rng, 15, 500))) ** rng.uniform(0.55, 1)
    radii = np.r_[rng.uniform(40, 250, rng.integers(1, 9)), radii.clip(max=220)]
    crowds = rng.uniform(0, CANVAS, (rng.integers(1, 7), 2))
    for radius in radii[np.argsort(-radii * np.exp(rng.normal(0, 0.6, len(radii))))]:
        is_built = chance(rng, built)
        heading = upright + np.pi / 2 * rng.integers(2) if is_built and chance(rng, 0.75) else rng.uniform(0, 7)
        centre = rng.normal(crowds[rng.integers(len(crowds))], 45 + 2 * radius) % CANVAS
        beneath = canvas[int(centre[1]), int(centre[0])]
        grey = base + contrast * (rng.uniform(0.03, 1) - base)
        if chance(rng, 0.35):
            grey = (beneath * np.exp(rng.normal(0, 0.3))).clip(0.03, 1)
        if chance(rng, 0.12):  # a wire, stalk or pole
            line = path(rng, 0, 10 * radius + 30, heading, 0 if is_built else between(rng, 0.02, 0.4))
            cv2.polylines(canvas, [line + centre.astype("i4")], False, float(grey), int(between(rng, 1.5, 12)))
            continue
        outline, step = _outline(rng, radius, heading, is_built), radius * rng.uniform(2.2, 4)
        for copy in range(rng.integers(2, 8) if radius < 25 and chance(rng, 0.1) else 1):
            shift = copy * step * np.array([-np.sin(heading), np.cos(heading)])
            _paint(rng, canvas, (outline + centre + shift).astype("i4"), radius, heading, grey)
    if built < 0.5 and chance(rng, 0.5):
        canvas = warped(rng, canvas, int(between(rng, 5, 40)), rng.uniform(1, 5))
    canvas *= np.exp(between(rng, 0.01, 0.2) * fractal(rng, CANVAS, rng.uniform(1.5, 2.3)))
    picture = cv2.resize(blurred(canvas, between(rng, 0.5, 1.8)), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return np.asarray((picture / (1 + picture ** 6) ** (1 / 6)).clip(0.02) ** 2, "f4")
