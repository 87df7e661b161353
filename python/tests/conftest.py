import subprocess
from pathlib import Path

import numpy as np
import pytest

HOME = Path(__file__).resolve().parents[2]


def speckled(*shape, seed=1):
    ground = 0.05 + 0.1 * (np.arange(shape[-1]) // 40 % 2)
    return (ground * np.random.default_rng(seed).gamma(4, 1 / 4, shape)).astype("f4")


@pytest.fixture
def command_line(tmp_path):
    return lambda *words: subprocess.run([HOME / "speckless", *map(str, words)], cwd=tmp_path, check=True)
