"""Any file that Speckless reads, as a DataArray, and the way back."""
from __future__ import annotations

import os
from typing import Any, Literal, Sequence

import numpy as np
from numpy.typing import ArrayLike

from speckless import _axes, _blocks, _xarray
from speckless._calls import block_of
from speckless._java import Findings, Progress, call, java, to_texts
from speckless._xarray import MARK

SOURCE = "speckless_source"
EVENNESS = 0.01
"""Of a step, how far a coordinate may lie off an even grid."""


def read(
    path: str | os.PathLike[str],
    *,
    dataset: str | None = None,
    calibrate: Literal["none", "sigma0", "beta0", "gamma0", "celsius"] = "none",
    deburst: bool = False,
    complex: bool = False,
    matrix: Literal["auto", "c2", "c3", "t3"] = "auto",
    multilook: str | int = 1,
    region: Sequence[int] | None = None,
    bbox: Sequence[float] | None = None,
    findings: Findings | None = None,
    progress: Progress = False,
) -> Any:
    """A file or product as an xarray.DataArray, of time, z, band, y and x as far as it has them.

    The options are the command line's. Plain integers keep their type, with any nodata value as an attribute. All else
    becomes 32-bit floats, with NaN where it is missing.
    """
    options = {name: value for name, value in locals().items() if name not in ("path", "findings", "progress")}
    try:
        import xarray
    except ImportError:
        raise ImportError("speckless.read gives a DataArray; install xarray.") from None

    def work(session: Any) -> tuple[Any, Any]:
        with java("ArrayFile")(os.fspath(path), to_texts(options), session) as file:
            values = np.empty(_blocks.shape_of(file.labels), _blocks.dtype_of(file.labels))
            file.read(_blocks.samples(values))
            return file, values

    file, values = call(work, findings, progress)
    labels = _blocks.from_java(file.labels)
    values, named = _axes.from_java(values, "yx")
    attrs = {"units": labels["unit"], "crs": str(file.crs), SOURCE: str(file.source),
             **{name: labels[field] for field, name in _xarray.OURS.items()}}
    image = xarray.DataArray(values, _coordinates(values.shape, named, labels, list(file.grid)),
                             [_axes.USUAL_NAMES[letter] for letter in named],
                             name=None if "c" in named else labels["names"][0] or None,
                             attrs={name: text for name, text in attrs.items() if text})
    if not np.isnan(labels["nodata"]):
        if values.dtype.kind == "f":
            image.encoding[MARK] = labels["nodata"]
        else:
            image.attrs["nodata"] = labels["nodata"]
    return image


def _coordinates(shape: tuple[int, ...], named: str, labels: _blocks.Labels, grid: list[float]) -> dict[str, Any]:
    """Of the pixels' centres. Without an upright map they count pixels, which shows a later crop."""
    left, across, _, top, _, down = grid if grid and grid[2] == grid[4] == 0 else (0, 1, 0, 0, 0, 1)
    coordinates: dict[str, Any] = {"y": top + down * (np.arange(shape[-2]) + 0.5),
                                   "x": left + across * (np.arange(shape[-1]) + 0.5)}
    if "z" in named:
        coordinates["z"] = np.arange(shape[named.index("z")])
    if "c" in named and all(labels["names"]):
        coordinates["band"] = labels["names"]
    if "t" in named and labels["dates"] and all(labels["dates"]):
        coordinates["time"] = np.array(labels["dates"], "M8[ns]")
    return coordinates


def _grid(image: Any, named: str) -> list[float]:
    """As GDAL gives it; empty unless the coordinates are evenly spaced."""
    edges = []
    for dim in (image.dims[named.index(letter)] for letter in "xy"):
        if dim not in image.coords or image.sizes[dim] < 2 or image[dim].dtype.kind not in "iuf":
            return []
        centres = image[dim].values.astype("f8")
        step = (centres[-1] - centres[0]) / (len(centres) - 1)
        if not np.all(abs(centres - centres[0] - step * np.arange(len(centres))) < EVENNESS * abs(step)):
            return []
        edges.append((float(centres[0] - step / 2), float(step)))
    (left, across), (top, down) = edges
    return [left, across, 0.0, top, 0.0, down]


def _crs(image: Any) -> str:
    """By the CF conventions' grid mapping, which rioxarray keeps up to date, or else by the attribute crs."""
    mappings = [each.attrs["crs_wkt"] for each in image.coords.values() if "crs_wkt" in each.attrs]
    return str(mappings[0] if mappings else image.attrs.get("crs", ""))


def write(
    image: ArrayLike,
    path: str | os.PathLike[str],
    *,
    overwrite: bool = False,
    compress: str | None = None,
    cog: bool = False,
    axes: str | None = None,
    channel_axis: int | None = None,
    findings: Findings | None = None,
    progress: Progress = False,
) -> None:
    """Saves an array in the format that the name asks for, with a DataArray's map, names, dates, scale and history."""
    given: Any = image
    target: Any = path
    if isinstance(given, (str, os.PathLike)):  # scikit-image and tifffile put the path first
        given, target = target, given
    is_labelled = _xarray.is_labelled(given)
    if is_labelled and MARK in given.encoding:
        given = given.fillna(given.encoding[MARK]).assign_attrs(given.attrs, nodata=given.encoding[MARK])
    block, named = block_of(given, axes, channel_axis)
    options: dict[str, object] = {"overwrite": overwrite, "cog": cog, **({"compress": compress} if compress else {})}
    if is_labelled:
        options.update(source=given.attrs.get(SOURCE, ""), crs=_crs(given))
        if "z" in given.coords:
            options["resliced"] = not np.array_equal(given["z"], np.arange(given["z"].size))
    grid = np.array(_grid(given, named) if is_labelled else [], "f8")
    call(lambda session: java("ArrayFile").write(block.java, grid, os.fspath(target), to_texts(options), session),
         findings, progress)
