"""Trains one set of weights on simulated pictures alone. One core; the same seed gives the same weights."""
import argparse
import copy
import time
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

import radar
import screen
from inputs import Example
from network import BLOCKS, Network

SIDE, BATCH = 96, 5
STEPS = {"radar": 25_000, "radar-fast": 2_500, "screen": 9_000}
REPORT_EVERY = 500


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
    """From scratch, or from as many of the radar network's blocks as it has room for."""
    network = Network(BLOCKS[name])
    if start:
        deeper = Network(BLOCKS["radar"])
        deeper.load(start)
        network.load_state_dict(deeper.state_dict(), strict=False)
    return network.to(memory_format=torch.channels_last)


def train(name: str, steps: int, seed: int, start: Path | None, file: Path) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    rng, is_radar, network = np.random.default_rng(seed), name != "screen", started(name, start)
    example = radar.example if is_radar else screen.example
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
    parser.add_argument("name", choices=STEPS)
    parser.add_argument("file", type=Path, help="where the weights are saved, again and again as they improve")
    parser.add_argument("--steps", type=int, help="by default, as many as the shipped weights had")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--start", type=Path, help="radar weights to start from")
    given = parser.parse_args()
    train(given.name, given.steps or STEPS[given.name], given.seed, given.start, given.file)
