"""From a function's arguments to Java, and back to the kind of array that came in."""
from __future__ import annotations

import sys
from typing import Any

import numpy as np

from speckless import _axes, _blocks, _xarray
from speckless._blocks import Array, Block, Labels
from speckless._java import call, java, plain, to_map, to_texts

Figures = Any
"""A dict for one plane, or a list of them for several."""


def is_lazy(values: object) -> bool:
    return "dask.array" in sys.modules and isinstance(values, sys.modules["dask.array"].Array)


def unwrapped(image: Any, axes: str | None, channel_axis: int | None) -> tuple[Any, str, Labels]:
    """The values in five dimensions, the letters of the image's own, and what it says of itself."""
    is_labelled = _xarray.is_labelled(image)
    values = image.data if is_labelled else image
    values = values if is_lazy(values) or isinstance(values, np.ma.MaskedArray) else np.asarray(values)
    _blocks.usable(values.dtype)
    named = _axes.letters(values.ndim, axes, channel_axis, image.dims if is_labelled else ())
    return _axes.to_java(values, named), named, _xarray.labels_of(image, named) if is_labelled else {}


def block_of(image: Any, axes: str | None, channel_axis: int | None) -> tuple[Block, str]:
    values, named, labels = unwrapped(image, axes, channel_axis)
    return Block(values.compute() if is_lazy(values) else values, labels), named


def _eager(command: str, options: dict[str, Any], values: Array | None, labels: Labels, line: str,
           session: Any) -> tuple[Array, Labels]:
    block = None if values is None else Block(values, labels)
    run = java("Invocation")(command, to_texts(options), session)
    started = run.start(block and block.java, "", True)
    result, labels = _blocks.rendered(run, started, (0, 0, started.width, started.height), line)
    return result if values is None else _blocks.masked_like(result, values), labels


def filtered(command: str, options: dict[str, Any]) -> Any:
    image, axes, channel_axis, findings, progress = map(options.pop, (
        "image", "axes", "channel_axis", "findings", "progress"))
    values, named, labels = (None, "yx", {}) if image is None else unwrapped(image, axes, channel_axis)
    keywords = ", ".join(f"{name}={value!r}" for name, value in {**options, "axes": named}.items())
    line = f"speckless.{command.replace('-', '_')}(image, {keywords})"
    if is_lazy(values):
        if findings is not None or progress:
            raise ValueError("A Dask array is filtered only later, so it gives no findings or progress; "
                             "leave them out, or compute it first.")
        from speckless._lazy import Plan
        result, labels = Plan(command, options, values, labels).result(values, line)
    else:
        result, labels = call(lambda session: _eager(command, options, values, labels, line, session),
                              findings, progress)
    result, grown = _axes.from_java(result, named)
    if _xarray.is_labelled(image):
        return _xarray.like(image, named, result, grown, labels, options.get("to", "same"))
    return result


def measured(command: str, options: dict[str, Any], *further: str) -> Figures:
    image, axes, channel_axis, findings, progress = map(options.pop, (
        "image", "axes", "channel_axis", "findings", "progress"))
    block, named = block_of(image, axes, channel_axis)
    others = {}
    for name, other in zip(further, map(options.pop, further)):
        if other is not None:
            is_alike = np.ndim(other) == len(named) and not (axes is None and _xarray.is_labelled(other))
            others[name] = block_of(other, named if is_alike else None, None)[0]
    rows = call(lambda session: plain(java("Invocation")(command, to_texts(options), session).measure(
        block.java, to_map({name: other.java for name, other in others.items()}))), findings, progress)
    return rows[0] if len(rows) == 1 and command != "compare" else rows
