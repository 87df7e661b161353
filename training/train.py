"""Trains one set of weights on simulated pictures alone. On one core, with a fixed seed.

An interrupted run goes on from its checkpoint when the same command is given again.
"""
import argparse
import copy
import time
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

import counts
import radar
import display
from inputs import Example
from network import SHAPES, Network

SIDE = 96
REPORT_EVERY = 500
EXAMPLES = {"radar": radar.example, "radar-fast": radar.example, "display": display.example, "counts": counts.example}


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


def loss(network: Network, batch: list[Example], is_radar: bool, bfloat16: bool) -> Tensor:
    with torch.autocast("cpu", enabled=bfloat16):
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
    network = Network(*SHAPES[name])
    if start:
        deeper = Network(*SHAPES[name.removesuffix("-fast")])
        deeper.load(start)
        network.load_state_dict(deeper.state_dict(), strict=False)
    return network.to(memory_format=torch.channels_last)


class Run:
    """All that training needs to go on after an interruption."""

    def __init__(self, network: Network) -> None:
        self.step, self.network, self.average = 0, network, copy.deepcopy(network).requires_grad_(False)
        self.muon = Muon([weight for layer, weight in network.named_parameters()
                          if weight.ndim == 4 and not layer.startswith(("head", "tail"))])
        self.adam = torch.optim.Adam([each for each in network.parameters() if each not in self.muon.momenta],
                                     betas=(0.9, 0.98))

    def learn(self, error: Tensor, pace: float) -> None:
        self.step += 1
        self.network.zero_grad(set_to_none=True)
        error.backward()
        if torch.nn.utils.clip_grad_norm_(self.network.parameters(), 0.3).isfinite():
            self.adam.param_groups[0]["lr"] = 1e-3 * pace
            self.adam.step()
            self.muon.step(pace)
        for mean, weight in zip(self.average.parameters(), self.network.parameters()):
            mean.lerp_(weight.detach(), max(0.005, 1 / self.step))

    def save(self, file: Path) -> None:
        unfinished = file.with_suffix(".part")
        torch.save([self.step, list(self.muon.momenta.values()),
                    *(each.state_dict() for each in (self.network, self.average, self.adam))], unfinished)
        unfinished.replace(file)

    def load(self, file: Path) -> None:
        self.step, momenta, *states = torch.load(file)
        self.muon.momenta = dict(zip(self.muon.momenta, momenta))
        for each, state in zip((self.network, self.average, self.adam), states):
            each.load_state_dict(state)


def train(given: argparse.Namespace) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(given.seed)
    run, checkpoint = Run(started(given.name, given.start)), given.file.with_suffix(".checkpoint")
    if checkpoint.exists():
        run.load(checkpoint)
    rng, losses = np.random.default_rng([given.seed, run.step]), []
    for step in range(run.step + 1, given.steps + 1):
        batch = [EXAMPLES[given.name](rng, SIDE) for _ in range(given.batch)]
        error = loss(run.network, batch, given.name.startswith("radar"), given.bfloat16)
        run.learn(error, given.pace * min(1, step / 60, 0.005 + (1 - step / given.steps) / 0.85))
        losses.append(error.item())
        if step % REPORT_EVERY == 0 or step == given.steps:
            run.average.save(given.file)
            run.save(checkpoint)
            print(f"step {step}: loss {np.nanmean(losses):.4f}, {time.process_time():.0f} s", flush=True)
            losses.clear()
    checkpoint.unlink()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=EXAMPLES)
    parser.add_argument("file", type=Path, help="where the weights are saved, again and again as they improve")
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--start", type=Path, help="weights to start from")
    parser.add_argument("--pace", type=float, default=1, help="multiplies the learning rate")
    parser.add_argument("--batch", type=int, default=5, help="pictures in a step")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--bfloat16", action="store_true", help="twice as fast, if the processor has it")
    train(parser.parse_args())
