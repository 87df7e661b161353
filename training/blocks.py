"""A tiny network that judges a picture by its blocks. The Java classes BlockFigures and BlockNetwork do the same."""
from typing import Callable

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

from fields import Image
from network import Saved

SIDE = 16
FIGURES, WIDTH = 23, 64
JITTER = 0.04
"""No real sensor is quite like a simulated one, so no answer may rest on a figure's exact value."""


def _linear(blocks: Image) -> list[Image]:
    """Of the values themselves, so that a camera's offset changes none."""
    def crossed(values: Image, lag: int) -> Image:
        """The difference along x of that along y, which leaves white noise as strong as it was."""
        down = values[:, lag:] - values[:, :-lag]
        return np.asarray(down[:, :, lag:] - down[:, :, :-lag]) / 2

    level = blocks.mean((1, 2))
    variance, once = blocks.var((1, 2)), crossed(blocks, 1)
    fine, finest, coarse = ((each ** 2).mean((1, 2)) + 1e-4 * variance
                            for each in (once, crossed(once, 1) / 1.5, crossed(blocks, 2)))
    noise = np.log(fine) / 2
    return [
        2 * np.log(finest / fine), np.log(coarse / fine), np.log(fine / variance) / 2 + 0.5,
        np.arcsinh(((blocks - level[:, None, None]) ** 3).mean((1, 2)) / variance ** 1.5),
        5 * (blocks == blocks.max((1, 2), keepdims=True)).mean((1, 2)),
        2 * np.arcsinh(noise - noise.mean()),
        np.arcsinh((level - level.mean()) / np.exp(noise.mean())) / 2,
    ]


def figures(picture: Image) -> Image:
    """A row for each 16 x 16 block that has any contrast. None changes if the picture is multiplied."""
    rows, columns = (length // SIDE for length in picture.shape)
    blocks = picture[:rows * SIDE, :columns * SIDE].clip(0).astype(float)
    blocks = blocks.reshape(rows, SIDE, columns, SIDE).swapaxes(1, 2).reshape(-1, SIDE, SIDE)
    blocks = blocks[((blocks == 0).mean((1, 2)) < 0.95) & (blocks.max((1, 2)) > 1.001 * blocks.min((1, 2)))]
    if len(blocks) == 0:
        return np.zeros((0, FIGURES), "f4")
    level = blocks.mean((1, 2))
    logs = np.log(blocks / level[:, None, None] + 0.01)
    quarters = logs.reshape(-1, 2, 8, 2, 8)
    residual = (quarters - quarters.mean((2, 4), keepdims=True)).reshape(logs.shape)
    squares = residual ** 2
    variance = squares.mean((1, 2)) + 1e-8

    def steps(lag: int) -> Image:
        """Along x and along y."""
        differences = logs[:, :, lag:] - logs[:, :, :-lag], logs[:, lag:] - logs[:, :-lag]
        return np.stack([(each ** 2).mean((1, 2)) / variance + 0.01 for each in differences])

    # The finest detail has the least of the scene's texture.
    fine = logs[:, 1:-1, 1:-1] - (logs[:, :-2, 1:-1] + logs[:, 2:, 1:-1] + logs[:, 1:-1, :-2] + logs[:, 1:-1, 2:]) / 4
    fine_squares = fine ** 2
    fine_variance = fine_squares.mean((1, 2)) + 1e-8
    spread, level, next_door = np.log(variance) / 2, np.log(level), steps(1)
    return np.stack([
        spread + 1.5,
        np.arcsinh(2 * (squares * residual).mean((1, 2)) / variance ** 1.5),
        np.log((squares ** 2).mean((1, 2)) / variance ** 2 + 0.1) - 1,
        5 * (abs(residual).mean((1, 2)) / np.sqrt(variance) - 0.8),
        5 * ((residual > 0).mean((1, 2)) - 0.5),
        np.log(next_door.min(0)), np.log(next_door.max(0)),
        2 * np.log(steps(2).mean(0) / 2), 2 * np.log(steps(6).mean(0) / 2),
        3 * (blocks[:, :, 1:] == blocks[:, :, :-1]).mean((1, 2)),
        5 * (blocks == 0).mean((1, 2)),
        np.arcsinh(3 * (fine_squares * fine).mean((1, 2)) / fine_variance ** 1.5),
        np.log((fine_squares ** 2).mean((1, 2)) / fine_variance ** 2 + 0.1) - 1,
        np.arcsinh(4 * (fine_squares * residual[:, 1:-1, 1:-1]).mean((1, 2)) / fine_variance / np.sqrt(variance)),
        2 * np.arcsinh(spread - spread.mean()),
        np.arcsinh(2 * (level - level.mean())),
        *_linear(blocks),
    ], 1).astype("f4")


class BlockNetwork(Saved):
    """Describes each block, and judges the mean description."""

    def __init__(self, answers: int) -> None:
        super().__init__()
        self.describe = nn.Sequential(nn.Linear(FIGURES, WIDTH), nn.ReLU(), nn.Linear(WIDTH, WIDTH), nn.ReLU())
        self.judge = nn.Sequential(nn.Linear(WIDTH + 1, WIDTH), nn.ReLU(), nn.Linear(WIDTH, answers))

    def forward(self, pictures: list[Tensor]) -> Tensor:
        sizes = torch.tensor([len(each) for each in pictures])
        owners = torch.repeat_interleave(sizes)
        sums = torch.zeros(len(pictures), WIDTH).index_add(0, owners, self.describe(torch.cat(pictures)))
        # Fewer blocks are weaker evidence. More than 100 add little.
        return self.judge(torch.cat([sums / sizes[:, None], sizes[:, None].clamp(max=100).log() - 4], 1))

    def fit(self, rng: Generator, known: list[tuple[Tensor, float]], steps: int,
            loss: Callable[[Tensor, Tensor], Tensor]) -> None:
        optimiser = torch.optim.AdamW(self.parameters(), weight_decay=0.03)
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.008, total_steps=steps)
        for _ in range(steps):
            pictures, answers = zip(*(known[i] for i in rng.integers(len(known), size=96)))
            shifts = JITTER * torch.randn(len(pictures), FIGURES)
            optimiser.zero_grad()
            loss(self([each + shift for each, shift in zip(pictures, shifts)]), torch.tensor(answers)).backward()
            optimiser.step()
            schedule.step()
