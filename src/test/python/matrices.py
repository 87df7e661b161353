"""Polarimetric matrices from files that other programs wrote, against NumPy's own products."""
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray
from osgeo import gdal

from oracles import InFolder

CHANNELS = dict(zip(["HH", "HV", "VH", "VV"], np.random.default_rng(1).integers(-9, 9, (4, 20, 24, 2)) @ [1, 1j]))
HH, HV, VH, VV = CHANNELS.values()


def elements(*vector: NDArray[Any]) -> list[NDArray[Any]]:
    products = [(i == j, a * b.conj()) for i, a in enumerate(vector) for j, b in enumerate(vector) if j >= i]
    return [part for is_power, product in products for part in (product.real, product.imag)[:1 if is_power else 2]]


class Matrices(InFolder):
    def assert_result(self, words: str, last_name: str, *vector: NDArray[Any]) -> None:
        self.convert(f"{words} out.tif")
        result = gdal.Open(self.path("out.tif"))
        np.testing.assert_allclose(result.ReadAsArray(), elements(*vector), atol=2e-4)
        self.assertEqual(result.GetRasterBand(result.RasterCount).GetDescription(), last_name)

    def write(self, bands: dict[str, NDArray[Any]], kind: int) -> None:
        source = gdal.GetDriverByName("GTiff").Create(self.path("in.tif"), 24, 20, len(bands), kind)
        for number, (name, values) in enumerate(bands.items(), 1):
            source.GetRasterBand(number).WriteArray(values)
            source.GetRasterBand(number).SetDescription(name)
        source.FlushCache()

    def test_complex_channels_are_taken_by_their_names(self) -> None:
        self.write({name: CHANNELS[name] for name in ("VV", "VH", "HH", "HV")}, gdal.GDT_CInt16)
        self.assert_result("--matrix t3 in.tif", "T33", *np.array([HH + VV, HH - VV, HV + VH]) / np.sqrt(2))
        self.assert_result("--matrix c3 in.tif", "C33", HH, (HV + VH) / np.sqrt(2), VV)

    def test_snaps_pairs_of_bands_with_the_copolarised_one_first(self) -> None:
        self.write({"i_VH": VH.real, "q_VH": VH.imag, "i_VV": VV.real, "q_VV": VV.imag}, gdal.GDT_Float32)
        self.assert_result("--matrix c2 in.tif", "C22", VV, VH)

    def test_nisars_covariance(self) -> None:
        for terms, vector in ((["HH", "HV", "VV"], (HH, np.sqrt(2) * HV, VV)), (["VH", "VV"], (VV, VH))):
            with h5py.File(self.path("in.h5"), "w") as file:
                group = file.create_group("science/LSAR/GCOV/grids/frequencyA")
                for i, first in enumerate(terms):
                    for second in terms[i:]:
                        product = CHANNELS[first] * CHANNELS[second].conj()
                        values = product.real.astype("f4") if first == second else product.astype("c8")
                        group.create_dataset(first + second, data=values, chunks=(8, 8), compression="gzip")
            self.assert_result("in.h5", f"C{len(terms)}{len(terms)}", *vector)
