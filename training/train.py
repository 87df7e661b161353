"""Trains one set of weights on simulated pictures alone. On one core, with a fixed seed."""
import argparse
import copy
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
import torch
from torch import Tensor

import radar
import screen
from inputs import Example
from network import BLOCKS, Network

SIDE, BATCH = 96, 5
REPORT_EVERY = 500


class Recipe(NamedTuple):
    steps: int
    seed: int
    example: Callable[[np.random.Generator, int], Example]


RECIPES = {
    "radar": Recipe(25_000, 1, radar.example),
    "radar-fast": Recipe(2_000, 2, radar.example),  # started from radar
    "screen-draft": Recipe(9_000, 1, partial(screen.example, sharp=0)),
    "screen": Recipe(2_500, 2, partial(screen.example, sharp=0.35)),  # started from screen-draft
}


class Muon:
    """Momentum, orthogonalised so that every direction of a layer learns at one rate (Jordan et al. 2024)."""

    def __init__(self, weights: list[Tensor]) -> None:
        self.momenta = {weight: torch.zeros_like(weight) for weight in weights}

    @staticmethod
    def orthogonal(update: Tensor) -> Tensor:
        x = update.reshape(len(update), -1)
        tall = x.shape[0] > x.shape[1]
        x = (x.T if tall else x) / (x.norm() + 1e-12)
        for _ in range(4):
            square = x @ x.T
            x = 3.4445 * x + (2.0315 * square @ square - 4.775 * square) @ x
        return (x.T if tall else x).reshape(update.shape)

    @torch.no_grad()
    def step(self, pace: float) -> None:
        for weight, momentum in self.momenta.items():
            momentum.mul_(0.95).add_(weight.grad)
            weight.mul_(1 - 2e-4 * pace).sub_(self.orthogonal(weight.grad + 0.95 * momentum), alpha=0.005 * pace)


def stacked(arrays: list[Any]) -> Tensor:
    return torch.from_numpy(np.stack(arrays).astype("f4"))


def loss(network: Network, batch: list[Example], is_radar: bool) -> Tensor:
    estimate, kept = network(stacked([each.inputs.planes for each in batch]),
                             stacked([each.inputs.told for each in batch]))
    observed, truth = stacked([each.inputs.observed for each in batch]), stacked([each.truth for each in batch])
    if is_radar:
        intensity = (estimate * stacked([each.inputs.unit for each in batch])[:, None, None]).clamp(-12, 8).exp()
        result = torch.lerp(intensity, observed, kept) + 1e-6
        error = result - truth + truth * (truth / result).log()  # Kullback-Leibler, least at the mean intensity
    else:
        error = (torch.lerp(estimate, observed, kept) - truth) ** 2
    # The root keeps the hardest pictures from drowning the rest.
    return 0.5 * ((stacked([each.weight for each in batch]) * error).mean((1, 2)) + 1e-4).sqrt().mean()


def started(name: str, start: Path | None) -> Network:
    """From scratch, or from as many of a full network's blocks as it has room for."""
    network = Network(BLOCKS.get(name, BLOCKS["screen"]))
    if start:
        deeper = Network(BLOCKS["radar"])
        deeper.load(start)
        network.load_state_dict(deeper.state_dict(), strict=False)
    return network.to(memory_format=torch.channels_last)


def train(name: str, steps: int, start: Path | None, file: Path) -> None:
    _, seed, example = RECIPES[name]
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    rng, is_radar, network = np.random.default_rng(seed), name.startswith("radar"), started(name, start)
    average = copy.deepcopy(network).requires_grad_(False)
    muon = Muon([weight for layer, weight in network.named_parameters()
                 if weight.ndim == 4 and not layer.startswith(("head", "tail"))])
    adam = torch.optim.Adam([each for each in network.parameters() if each not in muon.momenta], betas=(0.9, 0.98))
    losses = []
    for step in range(1, steps + 1):
        network.zero_grad(set_to_none=True)
        error = loss(network, [example(rng, SIDE) for _ in range(BATCH)], is_radar)
        error.backward()
        if torch.nn.utils.clip_grad_norm_(network.parameters(), 0.3).isfinite():
            pace = min(1, step / 60, 0.005 + (1 - step / steps) / 0.85)
            adam.param_groups[0]["lr"] = 1e-3 * pace
            adam.step()
            muon.step(pace)
            losses.append(error.item())
        for mean, weight in zip(average.parameters(), network.parameters()):
            mean.lerp_(weight.detach(), max(0.005, 1 / step))
        if step % REPORT_EVERY == 0 or step == steps:
            average.save(file)
            print(f"step {step}: loss {np.mean(losses):.4f}, {time.process_time():.0f} s", flush=True)
            losses.clear()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=RECIPES)
    parser.add_argument("file", type=Path, help="where the weights are saved, again and again as they improve")
    parser.add_argument("--steps", type=int, help="by default, as many as the shipped weights had")
    parser.add_argument("--start", type=Path, help="weights to start from")
    given = parser.parse_args()
    train(given.name, given.steps or RECIPES[given.name].steps, given.start, given.file)
