"""Every command that a refusal advises is run, and must give a file that Speckless reads with the right pixels."""
import re
import subprocess
from typing import Any

import h5py
import numpy as np
import tifffile
import zarr
from numpy.typing import NDArray

from oracles import LAUNCHER, PICTURE, InFolder

FROM_GDAL = "gdal_translate -q -a_srs EPSG:32633 -a_ullr 0 20 24 0"
MAKERS = {
    "in.vrt": "gdal_translate -of VRT a.tif in.vrt",
    "in.jp2": "gdal_translate -co REVERSIBLE=YES -co QUALITY=100 a.tif in.jp2",
    "in.webp": "gdal_translate -b 1 -b 1 -b 1 -co LOSSLESS=YES a.tif in.webp",
    "in.hdf": "gdal_translate -of HDF4Image a.tif in.hdf",
    "in.ntf": "gdal_translate a.tif in.ntf",
    "in.hfa": "gdal_translate -of HFA a.tif in.hfa",
    "in.grb2": f"{FROM_GDAL} -of GRIB -ot Float32 a.tif in.grb2",
    "in.gpkg": f"{FROM_GDAL} -ot UInt16 a.tif in.gpkg",
    "in.asc": f"{FROM_GDAL} -of AAIGrid a.tif in.asc",
    "in.bil": "gdal_translate -of EHdr a.tif in.bil",
    "in.pix": "gdal_translate -of PCIDSK a.tif in.pix",
    "lerc.tif": "gdal_translate -co COMPRESS=LERC a.tif lerc.tif",
    "in.tif.gz": "gzip -c a.tif > in.tif.gz",
    "in.zip": "cp a.tif in.tif; zip -m in.zip in.tif",
    "in.mkv": "ffmpeg -i a.tif -c:v ffv1 in.mkv",
    "in.avi": "ffmpeg -i a.tif -c:v ffv1 in.avi",
    "in.png": "ffmpeg -loop 1 -i a.tif -frames 2 -f apng in.png",
    "in.fits.fz": "gdal_translate -of FITS a.tif in.fits; fpack -D in.fits",
    "in.nrrd": "gdal_translate a.tif a.png; teem-unu save -f nrrd -e ascii -i a.png -o in.nrrd",
    "in.dcm": "gdal_translate a.tif a.pgm; gdcmimg a.pgm a.dcm; gdcmconv --jpegls a.dcm in.dcm",
}


class Advice(InFolder):
    def follow(self, name: str) -> NDArray[Any]:
        refusal = subprocess.run([LAUNCHER, "convert", name, "x.tif"], cwd=self.folder, capture_output=True, text=True)
        advice = re.search(r"speckless: .*(?:as with|try): (.*)\.\n", refusal.stderr)
        assert advice, refusal.stderr
        before = set(self.folder.iterdir())
        self.shell(advice[1])
        made, = (file for file in set(self.folder.iterdir()) - before if file.suffix != ".xml")
        self.convert(f"--nodata NaN {made.name} result.npy")
        made.unlink()
        return np.asarray(np.load(self.path("result.npy")))

    def test_each_kind_of_file(self) -> None:
        for name, maker in MAKERS.items():
            with self.subTest(name):
                self.setUp()
                tifffile.imwrite(self.path("a.tif"), PICTURE)
                self.shell(maker)
                result = self.follow(name)
                grey = result[..., 0] if result.shape[-1] == 3 else result
                np.testing.assert_array_equal(grey.reshape(-1, *PICTURE.shape)[-1], PICTURE)

    def test_zarr_with_and_without_levels(self) -> None:
        cube = np.stack([PICTURE // divisor for divisor in range(1, 13)]).reshape(2, 2, 3, 20, 24)
        levels = zarr.open_group(self.path("in.ome.zarr"), "w")
        levels["0"], levels["1"] = cube, cube[..., ::2, ::2]
        np.testing.assert_array_equal(self.follow("in.ome.zarr"), cube.transpose(0, 2, 3, 4, 1))
        zarr.save_array(self.path("plain.zarr"), PICTURE)
        np.testing.assert_array_equal(self.follow("plain.zarr"), PICTURE)

    def test_hdf5_with_a_filter_that_is_not_read(self) -> None:
        with h5py.File(self.path("in.h5"), "w") as file:
            file.create_dataset("a", data=PICTURE.astype("i2"), scaleoffset=0)
        np.testing.assert_array_equal(self.follow("in.h5"), PICTURE)
