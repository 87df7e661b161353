"""Which dimension is which. Java takes them as time, depth, channels, rows and columns."""
from __future__ import annotations

from typing import Any, Hashable, Sequence

ORDER = "tzcyx"
SPELLINGS = {
    "t": "time t times date dates datetime frame frames",
    "z": "z depth slice slices plane pln level",
    "c": "band bands c ch channel channels pol polarisation polarization variable wavelength",
    "y": "y lat latitude northing row rows line lines azimuth azimuth_time",
    "x": "x lon long longitude easting col cols column columns pixel sample samples range ground_range slant_range "
         "slant_range_time",
}
USUAL_NAMES = {letter: names.split()[0] for letter, names in SPELLINGS.items()}
FIX = "name them with t, z, c, y and x, as in axes='tyx' or axes='yxc'"


def letters(ndim: int, axes: str | None, channel_axis: int | None, dims: Sequence[Hashable] = ()) -> str:
    """One for each dimension. The dims are xarray's."""
    if ndim < 2:
        raise ValueError(f"The array has {ndim} dimensions; give one with rows and columns.")
    if channel_axis is not None and not -ndim <= channel_axis < ndim:
        raise ValueError(f"channel_axis must be from {-ndim} to {ndim - 1}, not {channel_axis}.")
    channels = None if channel_axis is None else channel_axis % ndim
    named = _by_names(ndim, channels, dims) if axes is None else axes.lower()
    if channels is not None and len(named) == ndim - 1:
        named = named[:channels] + "c" + named[channels:]
    if len(named) != ndim or len(set(named)) != ndim or not set("yx") <= set(named) <= set(ORDER):
        raise ValueError(f"axes must give each of the array's {ndim} dimensions another of t, z, c, y and x, "
                         f"with y and x among them, unlike {named!r}.")
    if channels is not None and named[channels] != "c":
        raise ValueError(f"axes={named!r} and channel_axis={channel_axis} contradict each other; give one of them.")
    return named


def _by_names(ndim: int, channels: int | None, dims: Sequence[Hashable]) -> str:
    known = {name: letter for letter, names in SPELLINGS.items() for name in names.split()}
    found = "".join(known.get(str(dim).lower(), "?") for i, dim in enumerate(dims or [""] * ndim) if i != channels)
    if found.count("?") == 2 and not set("yx") & set(found):
        found = found.replace("?", "y", 1).replace("?", "x")
    if "?" in found or not set("yx") <= set(found):
        unknown = f"the dimensions {tuple(dims)}" if dims else f"the array's {ndim} dimensions"
        raise ValueError(f"Speckless does not guess what {unknown} are; {FIX}.")
    return found


def to_java(array: Any, named: str) -> Any:
    """A view with all five dimensions."""
    ordered = array.transpose([named.index(letter) for letter in ORDER if letter in named])
    return ordered[tuple(slice(None) if letter in named else None for letter in ORDER)]


def from_java(array: Any, named: str) -> tuple[Any, str]:
    """Undoes to_java. A dimension that the result has gained comes first."""
    named = "".join(letter for letter, size in zip(ORDER, array.shape) if size > 1 and letter not in named) + named
    kept = array[tuple(slice(None) if letter in named else 0 for letter in ORDER)]
    present = [letter for letter in ORDER if letter in named]
    return kept.transpose([present.index(letter) for letter in named]), named
