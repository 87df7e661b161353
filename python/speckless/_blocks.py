"""NumPy arrays of five dimensions as Java sees them, in place."""
from __future__ import annotations

import ctypes
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from speckless._java import java, plain

Array = NDArray[Any]
Labels = dict[str, Any]
"""Some of the fields of Java's Labels."""
Region = tuple[int, int, int, int]
"""x, y, width and height."""

SLAB_BYTES = 1 << 30
SIZES = "frames", "slices", "channels", "height", "width"
TEXTS = "names", "dates", "unit", "nodata", "factor", "offset", "scales", "history"


def usable(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The nearest type that Java reads."""
    if dtype.kind not in "biufc":
        raise ValueError(f"The array holds {dtype}, not numbers; convert it, as with astype('float32').")
    if dtype.kind in "fc":
        least = 4 if dtype.kind == "f" else 8
        return np.dtype(f"{dtype.kind}{least if dtype.itemsize <= least else 2 * least}")
    return np.dtype("u1") if dtype.kind == "b" else dtype.newbyteorder("=")


def format_of(dtype: np.dtype[Any]) -> str:
    return f"COMPLEX_FLOAT{4 * dtype.itemsize}" if dtype.kind == "c" else dtype.name.upper()


def samples(array: Array) -> Any:
    """The array must be contiguous, and outlive Java's use of it. By its address, a read-only one needs no copy."""
    height, width = array.shape[-2:]
    step = max(1, SLAB_BYTES // (width * array.itemsize)) * width * array.itemsize
    slabs = [(ctypes.c_char * min(step, array.nbytes - start)).from_address(array.ctypes.data + start)
             for start in range(0, array.nbytes, step)]
    return java("Samples")([jpype.nio.convertToDirectBuffer(slab) for slab in slabs], format_of(array.dtype),
                           width, height)


def to_java(labels: Labels, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Any:
    if 0 in shape:
        raise ValueError("The array has no pixels; give one that is at least 1 x 1.")
    made = java("Labels")()
    sizes: Labels = {name: int(size) for name, size in zip(SIZES, shape)}
    for name, value in {**labels, **sizes, "format": format_of(usable(dtype))}.items():
        setattr(made, name, jpype.JArray(jpype.JString)(value) if isinstance(value, list) else value)
    return made


def from_java(labels: Any) -> Labels:
    return {name: plain(getattr(labels, name)) for name in TEXTS}


def shape_of(labels: Any) -> tuple[int, ...]:
    return tuple(int(getattr(labels, name)) for name in SIZES)


def dtype_of(labels: Any) -> np.dtype[Any]:
    return np.dtype(str(labels.format).lower())


class Block:
    """Holds an array's memory while Java reads it. With a corner and a size, it is a chunk of larger planes."""

    def __init__(self, array: Array, labels: Labels, corner: tuple[int, int] = (0, 0), size: tuple[int, ...] = ()):
        whole = to_java(labels, array.shape[:3] + (size or array.shape[3:]), array.dtype)
        self.values = np.ascontiguousarray(np.ma.getdata(array), usable(array.dtype))
        self.mask = np.ascontiguousarray(np.ma.getmaskarray(array), "u1") if np.ma.is_masked(array) else None
        self.java = java("Block")(whole, samples(self.values), None if self.mask is None else samples(self.mask),
                                  [corner[1], corner[0], array.shape[4], array.shape[3]])


def rendered(run: Any, started: Any, region: Region, line: str = "") -> tuple[Array, Labels]:
    """A region of the result of an Invocation that has been started."""
    result = np.empty(shape_of(started)[:3] + (region[3], region[2]), dtype_of(started))
    return result, from_java(run.render(samples(result), list(region), line))


def masked_like(result: Array, given: Array) -> Array:
    """What lay under a mask stays."""
    if not isinstance(given, np.ma.MaskedArray):
        return result
    if given.shape != result.shape:
        return np.ma.MaskedArray(result, np.isnan(result))
    mask = np.ma.getmaskarray(given).copy()
    np.copyto(result, np.ma.getdata(given).real, casting="unsafe", where=mask)
    return np.ma.MaskedArray(result, mask)
