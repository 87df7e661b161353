#!/usr/bin/env python3
"""Times lee from Python, beside the same call inside Java and the usual SciPy version. Run mvn package first."""
import statistics
import sys
import time
from pathlib import Path
from typing import Any, Callable

import jpype
import numpy as np
from scipy.ndimage import uniform_filter

SIDE, LOOKS, RUNS = 4000, 4, 11


def scipy_lee(image: Any) -> Any:
    mean = uniform_filter(image, 7)
    variance = uniform_filter(image * image, 7) - mean * mean
    return mean + np.maximum(0, 1 - mean * mean / LOOKS / variance) * (image - mean)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "python"))
    import speckless
    from speckless import _java

    image = np.random.default_rng(1).gamma(LOOKS, 1 / LOOKS, (SIDE, SIDE)).astype("f4")
    speckless.lee(image, scale="intensity", looks=LOOKS)
    facade, images = (jpype.JClass(name, loader=_java._loader())
                      for name in ("org.speckless.Speckless", "net.imglib2.img.array.ArrayImgs"))
    inside = images.floats(jpype.JArray(jpype.JFloat)(image.ravel()), SIDE, SIDE)
    works = {"From Python": lambda: speckless.lee(image, scale="intensity", looks=LOOKS),
             "Inside Java": lambda: facade.run("lee", inside, "scale", "intensity", "looks", str(LOOKS)),
             "SciPy's `uniform_filter`": lambda: scipy_lee(image)}
    rounds = [[seconds(work) for work in works.values()] for _ in range(RUNS)]
    print(f"| `lee` 7×7 on {SIDE}², looks given | Seconds |\n|---|---|")
    for name, times in zip(works, zip(*rounds)):
        print(f"| {name} | {statistics.median(times):.3f} |")


if __name__ == "__main__":
    main()
