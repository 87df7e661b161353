"""What the scale's classifier is shown of a picture. The Java class BlockFigures does the same."""
import numpy as np

from fields import Image

SIDE = 16
FIGURES = 16


def figures(picture: Image) -> Image:
    """A row for each 16 x 16 block that has any contrast. None changes if the picture is multiplied."""
    rows, columns = (length // SIDE for length in picture.shape)
    blocks = picture[:rows * SIDE, :columns * SIDE].clip(0).astype(float)
    blocks = blocks.reshape(rows, SIDE, columns, SIDE).swapaxes(1, 2).reshape(-1, SIDE, SIDE)
    blocks = blocks[((blocks == 0).mean((1, 2)) < 0.5) & (blocks.max((1, 2)) > 1.001 * blocks.min((1, 2)))]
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
    ], 1).astype("f4")
