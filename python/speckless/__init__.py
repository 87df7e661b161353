"""Speckless's filters on NumPy, xarray and Dask arrays. Java starts with the first call.

    clean = speckless.despeckle(vv)
    speckless.estimate(vv)["looks"]
"""
from speckless._java import SpecklessWarning as SpecklessWarning  # noqa: F401
from speckless.commands import *  # noqa: F401, F403
from speckless.files import read as read, write as write  # noqa: F401
