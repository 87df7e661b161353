"""Dask arrays. Each chunk is a region of the whole image's result, so that no chunking changes a pixel.

One task finds a stack's scales. One for each picture keeps the patches that the estimate of its noise reads. A chunk's
task then needs only those, and its own pixels with the filter's margin.
"""
from __future__ import annotations

from itertools import product
from typing import Any

import dask.array as da
import numpy as np
from dask.base import tokenize
from dask.highlevelgraph import HighLevelGraph

from speckless import _blocks
from speckless._blocks import Array, Block, Labels, Region
from speckless._java import call, java, to_texts

Patches = list[tuple[list[int], Array]]
TRIAL_SIDE = 8


def _joined(chunks: Any) -> Array:
    """Nested lists of arrays as one."""
    def join(nested: Any, axis: int) -> Any:
        if not isinstance(nested, list):
            return nested
        parts = [join(part, axis + 1) for part in nested]
        is_masked = any(isinstance(part, np.ma.MaskedArray) for part in parts)
        return parts[0] if len(parts) == 1 else (np.ma if is_masked else np).concatenate(parts, axis)
    joined: Array = join(chunks, 0)
    return joined


def _keys(name: str, *indices: Any) -> Any:
    """Nested lists of the chunks that have those indices along each dimension."""
    def nest(chosen: tuple[int, ...]) -> Any:
        return (name, *chosen) if len(chosen) == len(indices) else [nest((*chosen, i)) for i in indices[len(chosen)]]
    return nest(())


class Plan:
    """What every task of one call must know. It holds nothing of Java's, so it can go to other processes."""

    def __init__(self, command: str, options: dict[str, Any], values: Any, labels: Labels):
        if np.isnan(values.shape).any():
            raise ValueError("The sizes of the array's chunks are unknown; call compute_chunk_sizes() first.")
        self.command, self.options, self.labels, self.shape = command, options, labels, values.shape

    def _run(self, session: Any) -> Any:
        return java("Invocation")(self.command, to_texts(self.options), session)

    def result(self, values: Any, line: str) -> tuple[Any, Labels]:
        margin, is_joined, surveys, trial, labels = call(lambda session: self._trial(values.dtype, line))
        sizes = {0: -1 if is_joined else 1, 1: -1 if is_joined else 1, 2: -1}
        values = values.rechunk({**sizes, 3: -1, 4: -1} if is_joined or margin < 0 else sizes)
        name = f"speckless-{self.command}-{tokenize(values, self.options, self.labels)}"
        graph = self._graph(name, values, max(0, margin), surveys)
        leading = [(size,) * count for size, count in zip(trial.shape[:3], values.numblocks)]
        meta = trial[:0, :0, :0, :0, :0]
        return da.Array(HighLevelGraph.from_collections(name, graph, [values]), name, (*leading, *values.chunks[3:]),
                        meta=np.ma.MaskedArray(meta) if isinstance(values._meta, np.ma.MaskedArray) else meta), labels

    def _trial(self, dtype: np.dtype[Any], line: str) -> tuple[int, bool, bool, Array, Labels]:
        """A small blank image shows the result's type and dimensions, and bad options fail at once."""
        run = self._run(java("Session")())
        is_joined = bool(run.joinsPictures())
        shape = self.shape if is_joined else (1, 1, *self.shape[2:])
        blank = Block(np.zeros((*shape[:3], TRIAL_SIDE, TRIAL_SIDE), dtype), {**self.labels, "scales": ""})
        started = run.start(blank.java, "", False)
        labels = _blocks.from_java(started)
        labels["history"] = (labels["history"] + "\n" + line).strip()
        if self.options.get("to", "same") == self.options.get("scale", "same").replace("auto", "same") == "same":
            labels["scales"] = self.labels.get("scales", "")
        trial = np.empty(_blocks.shape_of(started), _blocks.dtype_of(started))
        surveys = not is_joined and bool(run.surveys(_blocks.to_java(self.labels, shape, dtype)))
        return int(run.margin()), is_joined, surveys, trial, labels

    def _graph(self, name: str, values: Any, margin: int, surveys: bool) -> dict[Any, Any]:
        pictures = list(product(*map(range, values.numblocks[:2])))
        rows, columns = (np.cumsum((0, *chunks)).tolist() for chunks in values.chunks[3:])

        def whole(picture: tuple[int, ...]) -> Any:
            return _keys(values.name, *([i] for i in picture), [0], *map(range, values.numblocks[3:]))

        graph: dict[Any, Any] = {}
        scales = ""
        if surveys and len(pictures) > 1:
            # These are the pictures that the guess looks at.
            scales = f"scales-{name}"
            chosen = sorted({0, len(pictures) // 2, len(pictures) - 1})
            graph[scales] = self.settle, [whole(pictures[i]) for i in chosen]
        for picture in pictures:
            patches: Any = []
            if surveys and values.numblocks[3:] != (1, 1):
                patches = f"survey-{name}", *picture
                graph[patches] = self.survey, whole(picture), scales
            for row, column in product(*map(range, values.numblocks[3:])):
                near = [[i for i in range(len(edges) - 1)
                         if edges[i + 1] > edges[own] - margin and edges[i] < edges[own + 1] + margin or i == own]
                        for edges, own in ((rows, row), (columns, column))]
                region = columns[column], rows[row], values.chunks[4][column], values.chunks[3][row]
                graph[(name, *picture, 0, row, column)] = (
                    self.chunk, _keys(values.name, *([i] for i in picture), [0], *near),
                    [rows[near[0][0]], columns[near[1][0]]], list(region), scales, patches)
        return graph

    def settle(self, pictures: list[Any]) -> str:
        block = Block(_joined([chunks[0] for chunks in pictures]), {**self.labels, "dates": []})
        return call(lambda session: str(self._run(session).settle(block.java)))

    def survey(self, chunks: Any, scales: str) -> Patches:
        block = Block(_joined(chunks), self.labels)

        def work(session: Any) -> Patches:
            block.java.record()
            run = self._run(session)
            run.start(block.java, scales, False)
            run.survey()
            return [(list(map(int, patch.place)), np.array(patch.pixels)) for patch in block.java.recorded()]
        return call(work)

    def chunk(self, chunks: Any, corner: tuple[int, int], region: Region, scales: str, patches: Patches) -> Array:
        values = _joined(chunks)
        block = Block(values, self.labels, corner, self.shape[3:])

        def work(session: Any) -> Array:
            patch = java("Block$Patch")
            for place, pixels in patches:
                block.java.add(patch(place, pixels))
            run = self._run(session)
            return _blocks.rendered(run, run.start(block.java, scales, False), region)[0]
        left, top = region[0] - corner[1], region[1] - corner[0]
        return _blocks.masked_like(call(work), values[..., top:top + region[3], left:left + region[2]])
