"""A small U-Net that predicts the mean under speckle, and the file that holds its weights."""
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

PLANES, TOLD = 4, 5
SHAPES = {"radar": (2, 2), "radar-fast": (1, 2), "display": (2, 1), "counts": (2, 1)}
"""The blocks of a deep stage, and the pictures shown."""


class Saved(nn.Module):
    def save(self, file: Path) -> None:
        """Every parameter in the order of declaration, as big-endian 32-bit floats."""
        values = np.concatenate([parameter.detach().numpy().ravel() for parameter in self.parameters()])
        unfinished = file.with_suffix(".part")
        values.astype(">f4").tofile(unfinished)
        unfinished.replace(file)

    def load(self, file: Path) -> None:
        nn.utils.vector_to_parameters(torch.from_numpy(np.fromfile(file, ">f4").astype("f4")), self.parameters())


class Told(nn.Module):
    """A 3 x 3 convolution whose bias depends on what is known of the noise."""

    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__()
        self.convolution, self.bias = nn.Conv2d(inputs, outputs, 3, padding=1, bias=False), nn.Linear(TOLD, outputs)
        for parameter in self.bias.parameters():
            parameter.data *= 0.2

    def forward(self, x: Tensor, told: Tensor) -> Tensor:
        return self.convolution(x).add_(self.bias(told)[:, :, None, None])


class Block(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.first, self.second = Told(width, width), nn.Conv2d(width, width, 3, padding=1, bias=False)
        self.second.weight.data *= 0.3

    def forward(self, x: Tensor, told: Tensor) -> Tensor:
        return self.second(self.first(x, told).relu_()).add_(x)


class Stage(nn.ModuleList):
    def __init__(self, width: int, blocks: int) -> None:
        super().__init__(Block(width) for _ in range(blocks))

    def forward(self, x: Tensor, told: Tensor) -> Tensor:
        for block in self:
            x = block(x, told)
        return x


class Network(Saved):
    """Works at a half, a quarter and an eighth of the resolution. Layers are declared in the order they run."""

    def __init__(self, blocks: int, pictures: int) -> None:
        """Three of the five stages have that many blocks, and the others one."""
        super().__init__()
        self.head, self.half_in = Told(4 * PLANES * pictures, 32), Stage(32, 1)
        self.to_quarter, self.quarter_in = nn.Conv2d(32, 64, 2, 2, bias=False), Stage(64, blocks)
        self.to_eighth, self.eighth = nn.Conv2d(64, 96, 2, 2, bias=False), Stage(96, 1)
        self.from_eighth, self.quarter_out = nn.Conv2d(96, 4 * 64, 1, bias=False), Stage(64, blocks)
        self.from_quarter, self.half_out = nn.Conv2d(64, 4 * 32, 1, bias=False), Stage(32, blocks)
        self.tail = Told(32, 4 * 2)
        self.tail.convolution.weight.data *= 0.1

    def forward(self, planes: Tensor, told: Tensor) -> tuple[Tensor, Tensor]:
        """An estimate, in units of the noise, and the share that the pixel itself keeps beside it."""
        x = functional.pixel_unshuffle(planes, 2).contiguous(memory_format=torch.channels_last)
        half = self.half_in(self.head(x, told), told)
        quarter = self.quarter_in(self.to_quarter(half), told)
        eighth = self.eighth(self.to_eighth(quarter), told)
        quarter = self.quarter_out(quarter + functional.pixel_shuffle(self.from_eighth(eighth), 2), told)
        half = self.half_out(half + functional.pixel_shuffle(self.from_quarter(quarter), 2), told)
        estimate, gate = functional.pixel_shuffle(self.tail(half, told).float(), 2).unbind(1)
        return estimate, torch.sigmoid(2 * gate - 2)
