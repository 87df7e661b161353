#!/usr/bin/env python3
"""Times Speckless beside its peers and prints the tables of docs/speed.md.

Needs Debian's otb-bin, libotb-apps, python3-opencv and python3-scipy, 4 GB of disk and an idle machine.
Usage: benchmarks/speed.py [RUNS]
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import cv2
import numpy as np
from scipy import ndimage

HOME = Path(__file__).resolve().parent.parent
LAUNCHER = HOME / "speckless"
JAVA = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
RUNS = int(sys.argv[1]) if len(sys.argv) > 1 else 5
CORES = os.cpu_count()
SIDE = 2048

# Each command with its options and a side that takes it a measurable time.
COMMANDS = [
    *((name, "", SIDE) for name in (
        "boxcar", "lee", "kuan", "gamma-map", "frost", "median", "weighted-median", "trimmed-mean", "fmh", "sigma",
        "modified-sigma", "sum-rank", "quasi-range", "outliers", "destripe", "refined-lee", "lee-sigma")),
    *((name, "", 1024) for name in ("edges", "srad", "simulate")),
    ("convert", "to=db", SIDE),
    *((name, "", 512) for name in ("idf", "idan", "wilcoxon")),
    ("despeckle", "", 1024),
    ("despeckle", "quality=fast", 1024),
    ("despeckle", "method=patches", 512),
    ("despeckle", "method=patches quality=fast", 1024),
    *((name, "planes=3", 512) for name in ("vector-median", "adaptive-aperture")),
    *((name, "planes=8", 512) for name in ("frame-average", "quegan", "kalman")),
    ("despeckle-series", "planes=4", 256),
]


def run(*words):
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True).stdout


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def repeated(work):
    return [timed(work) for _ in range(RUNS)]


def kernels_by_threads(what, side, options, *thread_counts):
    """Seconds for each megapixel, in memory and warm, in a Java of its own whose heap is already paged in."""
    classes = os.pathsep.join(str(HOME / "target" / part) for part in ("test-classes", "Speckless_.jar", "lib/*"))
    lines = run(JAVA, "-XX:+UseParallelGC", "-Xms768m", "-Xmn128m", "-XX:+AlwaysPreTouch", "-XX:+UseTransparentHugePages",
                f"-Druns={RUNS}", "-cp", classes, "org.speckless.benchmark.Stopwatch",
                *(f"{what} {side} {threads} {options}" for threads in thread_counts))
    planes = int(options.split("planes=")[1].split()[0]) if "planes=" in options else 1
    return [[float(seconds) * 1e6 / side**2 / planes for seconds in line.split("\t")[1].split()]
            for line in lines.splitlines()]


def kernel(what, side, options="", threads=1):
    return kernels_by_threads(what, side, options, threads)[0]


def native(work, side, sample_type):
    """The same for a peer in Python, on speckle as strong as the kernels get."""
    image = np.random.default_rng(1).gamma(16, 100 / 16, (side, side)).clip(0, 255).astype(sample_type)
    work(image)
    return [seconds * 1e6 / side**2 for seconds in repeated(lambda: work(image))]


def shown(values, unit):
    middle = statistics.median(values)
    return f"{float(f'{middle:.3g}'):g} {unit} ±{50 * (max(values) - min(values)) / middle:.0f}%"


def rate(seconds):
    return shown([1 / each for each in seconds], "Mpx/s")


def duration(seconds):
    return shown(seconds, "s")


def heading(title):
    print(f"\n### {title}\n\n| Work | Speckless | Against | Its figure | Times as fast |\n|---|---|---|---|---|")


def row(work, ours, peer, theirs, show=rate):
    ratio = statistics.median(theirs) / statistics.median(ours)
    print(f"| {work} | {show(ours)} | {peer} | {show(theirs)} | {ratio:.3g} |", flush=True)


def batches(folder: Path, scene: Callable[[int], Path], one_file: list[float]) -> None:
    def copies(side: int, count: int) -> Path:
        inputs = folder / f"{count} of {side}"
        inputs.mkdir()
        for i in range(count):
            os.link(scene(side), inputs / f"{i}.tif")
        return inputs

    def batch(*words: object) -> list[float]:
        def once() -> float:
            shutil.rmtree(folder / "results", ignore_errors=True)
            return timed(lambda: run(LAUNCHER, "lee", *words, folder / "results"))
        return [once() for _ in range(RUNS)]

    row("`lee`, 1,024 files of 256²", batch(copies(256, 1024)), "one file of 8192²", one_file, duration)
    scenes, tiny = copies(7000, 10), copies(256, 1)
    run(LAUNCHER, "lee", "--spark", "local[2]", tiny, folder / "built")
    start_up = batch("--spark", "local[2]", tiny)
    row("`lee --spark local[2]`, 256²", start_up, "without Spark", batch(tiny), duration)
    row("`lee --spark local[2]`, ten scenes of 7000², less that start-up",
        [seconds - statistics.median(start_up) for seconds in batch("--spark", "local[2]", scenes)],
        "without Spark", batch(scenes), duration)


def whole_processes(folder):
    def scene(side):
        file = folder / f"{side}.tif"
        if not file.exists():
            run(LAUNCHER, "simulate", "--scene", "shapes", "--looks", 4, "--width", side, "--height", side, file)
        return file

    def process(*words):
        def once():
            for old in folder.glob("out.tif*"):
                old.unlink()
            return timed(lambda: run(*words))
        return [once() for _ in range(RUNS)]

    def ours(command, side):
        return process(LAUNCHER, *command.split(), scene(side), folder / "out.tif")

    def otb(name, size, side):
        return process("otbcli_Despeckle", "-in", scene(side), "-out", folder / "out.tif", "-filter", name,
                       f"-filter.{name}.rad", size // 2,
                       *([] if name == "frost" else [f"-filter.{name}.nblooks", 4]))

    heading("Whole process, file to file, all cores")
    for command, side in ("lee", 7000), ("kuan", 7000), ("gamma-map", 7000), ("frost", 5000):
        row(f"`{command}` 7×7, {side}²", ours(command, side), "OTB", otb(command.replace("-", ""), 7, side), duration)
    frost = otb("frost", 13, 3000)
    for command in "idf", "despeckle --method patches --quality fast", "despeckle --quality fast", "despeckle":
        row(f"`{command}`, 3000²", ours(command, 3000), "OTB Frost 13×13", frost, duration)
    for size, radius in (5, 2), (7, 3.5), (15, 8):
        # ImageJ's cost for each pixel does not depend on the side, and the full one would take it minutes a run.
        imagej = [seconds * 8192**2 / 1e6 for seconds in kernel("imagej", SIDE // (1 + size // 15), str(radius), CORES)]
        row(f"`median` {size}×{size}, 8192²", ours(f"median --size {size}", 8192),
            f"ImageJ's filter alone, radius {radius}, scaled up", imagej, duration)
    row("`median` 5×5, 8192²", ours("median", 8192), "`convert`, which only copies", ours("convert", 8192), duration)
    batches(folder, scene, ours("lee", 8192))
    (folder / "Empty.java").write_text("class Empty { public static void main(String[] unused) {} }")
    run(Path(JAVA).with_name("javac"), folder / "Empty.java")
    row("`lee`, 256²", ours("lee", 256), "an empty Java program", process(JAVA, "-cp", folder, "Empty"), duration)


def in_memory():
    cv2.setNumThreads(1)
    heading("In memory, one thread")
    five, seven, lee = kernel("median", SIDE, "size=5"), kernel("median", SIDE, "size=7"), kernel("lee", SIDE, "looks=16")
    row("`median` 5×5", five, "ImageJ, radius 2", kernel("imagej", 1024, "2"))
    row("`median` 7×7", seven, "ImageJ, radius 3.5", kernel("imagej", 1024, "3.5"))
    row("`median` 5×5", five, "OpenCV", native(lambda image: cv2.medianBlur(image, 5), SIDE, np.float32))
    row("`median` 5×5", five, "SciPy", native(lambda image: ndimage.median_filter(image, 5), 1024, np.float32))
    for size in 7, 15:
        row(f"8-bit `median` {size}×{size}", kernel("median", SIDE, f"size={size} bytes"), "OpenCV",
            native(lambda image: cv2.medianBlur(image, size), SIDE, np.uint8))
    row("`sum-rank` 7×7", kernel("sum-rank", SIDE, "law=gaussian"), "our `median` 7×7", seven)
    row("`quasi-range` 7×7", kernel("quasi-range", SIDE, "looks=16"), "our `median` 7×7", seven)
    row("`outliers`", kernel("outliers", SIDE), "our `median` 5×5", five)
    blind = kernel("lee", SIDE)
    for command in "refined-lee", "lee-sigma":
        row(f"`{command}`", kernel(command, SIDE), "our `lee` 7×7, blind", blind)
    row("`kalman --variant paper`", kernel("kalman", 1024, "variant=paper planes=16"), "our `lee` 7×7", lee)
    live = [seconds * 4 / 3 for seconds in kernel("kalman", 640, "live planes=16")]
    row("live `kalman`, 640×480", live, "our `lee` 7×7, blind", blind)
    row("`lee` 7×7, looks given", lee, "an array copy", kernel("copy", SIDE))
    row("`median` 101×101", kernel("median", 1024, "size=101"), "15×15", kernel("median", 1024, "size=15"))
    row("`lee`, a third missing", kernel("lee", SIDE, "looks=16 holes"), "none missing", lee)
    row("`median` 7×7, a third missing", kernel("median", SIDE, "size=7 holes"), "none missing", seven)
    row("`kalman`, 40 frames", kernel("kalman", 256, "planes=40"), "4 frames", kernel("kalman", 256, "planes=4"))
    row("`destripe`, 2048²", kernel("destripe", SIDE), "648²", kernel("destripe", 648))


def every_command():
    print(f"\n### Every filter, in memory, estimation included\n\n| Command | Image | One thread | {CORES} threads | Gain |")
    print("|---|---|---|---|---|")
    for name, options, side in COMMANDS:
        every, one = kernels_by_threads(name, side, options, CORES, 1)
        planes = options.startswith("planes=")
        print(f"| `{name if planes else f'{name} {options}'.strip()}` | {side}²{' × ' + options[7:] if planes else ''} "
              f"| {rate(one)} | {rate(every)} | {statistics.median(one) / statistics.median(every):.2f} |", flush=True)


def main():
    run("mvn", "-q", "-f", HOME / "pom.xml", "test-compile")
    run(LAUNCHER, "--help")
    cpu = next(line for line in Path("/proc/cpuinfo").read_text().splitlines() if line.startswith("model name"))
    print(f"{cpu.split(': ')[1]}, {CORES} logical cores, {run(JAVA, '--version').splitlines()[0]}, "
          f"OpenCV {cv2.__version__}. Medians of {RUNS} runs; ± is half their range.")
    with tempfile.TemporaryDirectory() as folder:
        whole_processes(Path(folder))
    in_memory()
    every_command()


if __name__ == "__main__":
    main()
