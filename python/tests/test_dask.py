import dask.array as da
import numpy as np
import pytest
from distributed import Client

import speckless
from conftest import speckled
from test_arrays import FILTERS

pytestmark = pytest.mark.filterwarnings("ignore::speckless.SpecklessWarning")


@pytest.mark.parametrize("name", FILTERS)
def test_chunks_change_no_pixel(name):
    stack = speckled(3, 2, 64, 150)
    stack[:, :, 20:30, 60:90] = np.nan
    lazy = getattr(speckless, name)(da.from_array(stack, (2, 1, (3, 61), (70, 1, 79))), axes="tcyx")
    np.testing.assert_array_equal(lazy.compute(), getattr(speckless, name)(stack, axes="tcyx"), strict=True)


@pytest.mark.parametrize("name, options", [
    ("lee", {}), ("lee_sigma", {"to": "db"}), ("despeckle", {"quality": "fast"})])
def test_a_large_picture_shares_one_survey(name, options):
    picture = speckled(400, 2800) * np.linspace(1, 9, 2800, dtype="f4")
    lazy = getattr(speckless, name)(da.from_array(picture, (200, 333)), **options)
    np.testing.assert_allclose(lazy[:200, 1332:1665].compute(),
                               getattr(speckless, name)(picture, **options)[:200, 1332:1665], rtol=1e-5)


def test_nothing_is_computed_early_and_with_the_noise_given_only_neighbours():
    seen = []

    def chunk(block_id=None):
        seen.append(block_id)
        return speckled(50, 50)
    lazy = speckless.lee(da.map_blocks(chunk, chunks=((50,) * 5,) * 2, meta=np.empty((0, 0), "f4")),
                         scale="intensity", looks=4)
    assert not seen
    lazy[:50, :50].compute()
    assert sorted(seen) == [(0, 0), (0, 1), (1, 0), (1, 1)]


def test_masks_come_through():
    given = np.ma.masked_greater(speckled(60, 60), 0.2)
    result = speckless.lee(da.from_array(given, 25, asarray=False)).compute()
    np.testing.assert_array_equal(result.filled(-1), speckless.lee(given).filled(-1))


def test_on_workers_in_other_processes():
    stack = speckled(2, 80, 90)
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None):
        result = speckless.lee(da.from_array(stack, 40).persist(), axes="tyx").compute()
    np.testing.assert_array_equal(result, speckless.lee(stack, axes="tyx"))
