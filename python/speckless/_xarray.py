"""What a DataArray says of its values, and a result that says it too."""
from __future__ import annotations

import sys
from typing import Any

import numpy as np

from speckless._axes import USUAL_NAMES
from speckless._blocks import Labels

NODATA = "_FillValue", "nodata", "missing_value"
PACKING = {"factor": "scale_factor", "offset": "add_offset"}
MARK = "speckless_nodata"
"""In the encoding, the file's mark for what is now NaN."""
OURS = {"scales": "speckless_scales", "history": "speckless_history"}


def is_labelled(image: object) -> bool:
    xarray = sys.modules.get("xarray")
    if xarray and isinstance(image, xarray.Dataset):
        raise ValueError("A Dataset holds several arrays; give one of them, or all as bands with to_array('band').")
    return xarray is not None and isinstance(image, xarray.DataArray)


def _coordinate(image: Any, named: str, letter: str) -> Any:
    dim = image.dims[named.index(letter)] if letter in named else None
    return image.coords[dim].values if dim in image.coords else np.array([])


def _names(image: Any, named: str) -> list[str]:
    """By the bands' coordinate, or as rioxarray keeps them; of a single band, by what is left of that, or its name."""
    titles = image.attrs.get("long_name", ())
    if "c" in named:
        bands = _coordinate(image, named, "c")
        return list(map(str, bands if bands.dtype.kind in "UO" else () if isinstance(titles, str) else titles))
    band = image.coords.get("band")
    if band is not None and band.ndim == 0 and band.dtype.kind in "UO":
        return [str(band.item())]
    return [titles if isinstance(titles, str) else str(image.name or "")]


def labels_of(image: Any, named: str) -> Labels:
    attrs = image.attrs
    times = _coordinate(image, named, "t")
    marks = [attrs[name] for name in NODATA if attrs.get(name) is not None]
    return {
        "names": _names(image, named),
        "dates": [str(time) for time in times.astype("M8[s]")]
        if times.dtype.kind == "M" and not np.isnat(times).any() else [],
        "unit": str(attrs.get("units", "")),
        "nodata": float(np.ravel(marks[0])[0]) if marks else np.nan,
        **{field: float(attrs[name]) for field, name in PACKING.items() if name in attrs},
        **{field: str(attrs[name]) for field, name in OURS.items() if name in attrs},
    }


def like(image: Any, before: str, values: Any, named: str, labels: Labels, to: str) -> Any:
    """The result under the image's names. Before and named are the letters of their dimensions."""
    dims = [image.dims[before.index(letter)] if letter in before else USUAL_NAMES[letter] for letter in named]
    sizes = dict(zip(dims, values.shape))
    coords = {name: coordinate for name, coordinate in image.coords.items()
              if all(sizes[dim] == image.sizes[dim] for dim in coordinate.dims)
              and (coordinate.dims or name not in dims)}
    if "c" in named and all(labels["names"]) and labels["names"] != _names(image, before):
        coords[dims[named.index("c")]] = labels["names"]
    attrs = {**image.attrs, **{name: labels[field] for field, name in OURS.items() if labels[field]}}
    if to != "same":
        attrs["units"] = "dB" if to == "db" else to
    elif not labels["unit"]:
        attrs.pop("units", None)
    if labels["factor"] == 1 and labels["offset"] == 0:
        attrs.update({name: labels[field] for field, name in PACKING.items() if name in attrs})
    attrs.update({name: labels["nodata"] for name in NODATA if name in attrs and not np.isnan(labels["nodata"])})
    result = type(image)(values, coords=coords, dims=dims, name=image.name, attrs=attrs)
    # A file's integer type and packing would round the result, or its new scale, when it is saved.
    result.encoding = {key: image.encoding[key] for key in ("grid_mapping", MARK) if key in image.encoding}
    return result
