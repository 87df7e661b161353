"""Writes the numpy-*.tif files that ExpectedValuesTest compares Speckless with."""
import argparse
import sys
from pathlib import Path

import numpy as np
import tifffile
from scipy import stats

import aperture
import kalman
import rank
import speckle
import stripes
from window import Array

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "expected"
FLOAT_ROUNDING = float(np.finfo(np.float32).eps)


def read(name: str) -> Array:
    return tifffile.imread(FOLDER / f"{name}.tif").astype(np.float64)


def results() -> dict[str, Array]:
    """By file name. The ranks are those of each input's noise law in a 7 x 7 window."""
    one_look, four_looks, impulses = read("input-1-look"), read("input-4-looks"), read("input-impulses")
    return {
        "numpy-lee-blind": speckle.lee(four_looks),
        "numpy-frost-blind": speckle.frost(four_looks),
        "numpy-edges": speckle.edges(four_looks)[0],
        "numpy-idf": speckle.idf_pass(four_looks),
        "numpy-srad": speckle.srad(four_looks),
        "numpy-median": rank.median(impulses),
        "numpy-weighted-median": rank.median(impulses, weight=7),
        "numpy-trimmed-mean": rank.trimmed_mean(impulses),
        "numpy-wilcoxon": rank.wilcoxon(impulses),
        "numpy-fmh": rank.fmh(impulses),
        "numpy-fmh-three-level": rank.fmh(impulses, three_level=True),
        "numpy-sigma": rank.sigma_filter(impulses, 0.1),
        "numpy-modified-sigma": rank.modified_sigma(impulses, 0.1),
        "numpy-sum-rank": rank.sum_rank(one_look, 10, 41),
        "numpy-quasi-range": rank.quasi_range(impulses, 13, 37, stats.norm(1, 0.1)),
        "numpy-quasi-range-sharpen": rank.quasi_range(one_look, 13, 39, stats.rayleigh(), sharpen=True),
        "numpy-quasi-range-three-rank": rank.three_rank(one_look, 10, 25, 41, stats.expon()),
        "numpy-destripe-robust": stripes.robust(four_looks, threshold=1),
        "numpy-destripe-dense": stripes.dense(four_looks),
        "numpy-aperture": aperture.by_noise(impulses),
        "numpy-aperture-paper": aperture.as_published(impulses),
        "numpy-kalman-paper": kalman.first_frame(four_looks),
    }


def is_stored(name: str, result: Array) -> bool:
    if not (FOLDER / f"{name}.tif").exists():
        return False
    stored = read(name)
    return stored.shape == result.shape and np.allclose(stored, result, rtol=FLOAT_ROUNDING, atol=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file would change")
    only_check = parser.parse_args().check
    computed = results()
    faults = [f"{path.name} has no formula." for path in FOLDER.glob("numpy-*.tif") if path.stem not in computed]
    for name, result in computed.items():
        if is_stored(name, result):
            continue
        if only_check:
            faults.append(f"{name}.tif is missing or differs from its formula.")
        else:
            tifffile.imwrite(FOLDER / f"{name}.tif", result.astype(np.float32), compression="zlib", metadata=None)
            print(f"Wrote {name}.tif.")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
