"""Other programs write Speckless's inputs and read its results. Run with unittest, once the launcher can start."""
import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import h5py
import netCDF4
import nibabel
import numpy as np
import tifffile
from osgeo import gdal, osr

LAUNCHER = Path(__file__).resolve().parents[3] / "speckless"
PICTURE = np.random.default_rng(1).integers(1, 250, (20, 24)).astype("u1")
gdal.UseExceptions()


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def path(self, name: str) -> str:
        return str(self.folder / name)

    def shell(self, line: str) -> str:
        run = subprocess.run(line, shell=True, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, line + "\n" + run.stderr)
        return run.stdout

    def convert(self, words: str) -> None:
        self.shell(f"'{LAUNCHER}' convert --overwrite {words}")


class Volumes(InFolder):
    def setUp(self) -> None:
        super().setUp()
        self.voxels = np.random.default_rng(2).integers(0, 3000, (24, 20, 5)).astype("i2")
        turn = nibabel.eulerangles.euler2mat(0.4, -0.3, 0.2)
        self.affine = nibabel.affines.from_matvec(turn * [0.5, 0.8, 2], [-30, 42, 15])

    def assert_same(self, name: str, voxels: Any, affine: Any) -> None:
        image = nibabel.load(self.path(name))
        np.testing.assert_array_equal(image.get_fdata(), voxels)
        for form in image.get_sform(), image.get_qform():
            np.testing.assert_allclose(form, affine, atol=1e-4)

    def test_itk_and_nibabel_find_the_volume_where_it_was(self) -> None:
        for affine in self.affine, self.affine * [1, 1, -1, 1]:
            nibabel.save(nibabel.Nifti1Image(self.voxels, affine), self.path("in.nii.gz"))
            for ending in "nrrd", "mha":
                self.convert(f"in.nii.gz ours.{ending}")
                self.shell(f"plastimatch convert --input ours.{ending} --output-img itk.nii")
                self.assert_same("itk.nii", self.voxels, affine)
                self.shell(f"plastimatch convert --input in.nii.gz --output-img itk.{ending}")
                self.convert(f"itk.{ending} between.tif")
                self.convert("between.tif out.nii.gz")
                self.assert_same("out.nii.gz", self.voxels, affine)

    def test_a_dicom_folder_is_one_volume_without_its_patient(self) -> None:
        nibabel.save(nibabel.Nifti1Image(self.voxels, self.affine), self.path("in.nii"))
        self.shell("plastimatch convert --input in.nii --output-dicom slices --patient-name Secret")
        self.convert("slices out.nii")
        self.assert_same("out.nii", self.voxels, self.affine)
        self.assertNotIn(b"Secret", (self.folder / "out.nii").read_bytes())

    def test_time_is_the_fourth_axis_and_channels_the_fifth(self) -> None:
        voxels = np.random.default_rng(3).integers(0, 99, (6, 5, 4, 3, 2)).astype("f4")
        nibabel.save(nibabel.Nifti1Image(voxels, self.affine), self.path("in.nii"))
        for ending in "nrrd", "mha":
            self.convert(f"in.nii between.{ending}")
            self.convert(f"between.{ending} out.nii")
            self.assert_same("out.nii", voxels, self.affine)
        self.convert("in.nii out.npy")
        np.testing.assert_array_equal(np.load(self.path("out.npy")), voxels.transpose(3, 2, 1, 0, 4))


class Maps(InFolder):
    SYSTEMS = ["EPSG:32733", "EPSG:4326", "EPSG:3413", "EPSG:3035", "EPSG:4647",
               "+proj=lcc +lat_1=30 +lat_2=60 +lat_0=40 +lon_0=-97 +R=6370000",
               "+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=10 +datum=WGS84",
               "+proj=laea +lat_0=45 +lon_0=-100 +ellps=GRS80",
               "+proj=aea +lat_1=20 +lat_2=60 +lat_0=40 +lon_0=-96 +ellps=GRS80",
               "+proj=merc +lat_ts=30 +lon_0=5 +datum=WGS84"]

    def write(self, system: str, grid: tuple[float, ...]) -> None:
        source = gdal.GetDriverByName("GTiff").Create(self.path("in.tif"), 24, 20, 2, gdal.GDT_Int16)
        reference = osr.SpatialReference()
        reference.SetFromUserInput(system)
        source.SetSpatialRef(reference)
        source.SetGeoTransform(grid)
        for number, name in enumerate(["VV", "VH"], 1):
            band = source.GetRasterBand(number)
            band.WriteArray(number * PICTURE.astype("i2"))
            band.SetDescription(name)
            band.SetNoDataValue(-9999)
        source.FlushCache()

    def assert_same_ground(self, result: Any, source: Any) -> None:
        np.testing.assert_allclose(result.GetGeoTransform(), source.GetGeoTransform(), atol=1e-9)
        places = []
        for each in result, source:
            system = each.GetSpatialRef()
            degrees = system.CloneGeogCS()
            degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            point = (11, 48) if system.IsGeographic() else (612_000, 734_000)
            places.append(osr.CoordinateTransformation(system, degrees).TransformPoint(*point))
        np.testing.assert_allclose(places[0], places[1], atol=1e-7)

    def test_gdal_reads_envi_as_it_read_the_source(self) -> None:
        grids = [(10, 0.5, 0, 50, 0, -0.25), (10, 0.4, 0.3, 50, 0.3, -0.4), (10, 0.5, 0, 40, 0, 0.25)]
        for number, system in enumerate(self.SYSTEMS + ["EPSG:2056", "EPSG:3031"]):
            with self.subTest(system):
                self.write(system, grids[number % 3])
                self.convert("in.tif out.img")
                result, source = gdal.Open(self.path("out.img")), gdal.Open(self.path("in.tif"))
                self.assert_same_ground(result, source)
                np.testing.assert_array_equal(result.ReadAsArray(), source.ReadAsArray())
                band = result.GetRasterBand(2)
                self.assertEqual((band.GetDescription(), band.GetNoDataValue()), ("VH", -9999))

    def test_a_grid_mapping_of_parameters_alone_is_gdals_projection(self) -> None:
        for system in self.SYSTEMS:
            with self.subTest(system):
                self.write(system, (10, 0.5, 0, 50, 0, -0.25))
                self.shell("gdal_translate -b 1 in.tif in.nc")
                with netCDF4.Dataset(self.path("in.nc"), "a") as file:
                    mapping = file[file["Band1"].grid_mapping]
                    for name in {"crs_wkt", "spatial_ref"} & set(mapping.ncattrs()):
                        mapping.delncattr(name)
                self.convert("in.nc out.tif")
                self.assert_same_ground(gdal.Open(self.path("out.tif")), gdal.Open(self.path("in.tif")))
                np.testing.assert_array_equal(tifffile.imread(self.path("out.tif")), PICTURE)


class Axes(InFolder):
    def test_time_and_bands_may_come_in_any_order(self) -> None:
        names, cube = ["when", "band", "y", "x"], np.random.default_rng(4).random((3, 5, 6, 7)).astype("f4")
        for kind, order in [("NETCDF4", (2, 3, 0, 1)), ("NETCDF4", (1, 2, 0, 3)), ("NETCDF3_CLASSIC", (0, 2, 3, 1)),
                            ("NETCDF3_64BIT_DATA", (1, 0, 2, 3))]:
            with self.subTest(kind=kind, order=order):
                with netCDF4.Dataset(self.path("in.nc"), "w", format=kind) as file:
                    for axis in order:
                        file.createDimension(names[axis], None if axis == order[0] else cube.shape[axis])
                    file.createVariable("when", "f8", ["when"]).units = "days since 2020-01-01"
                    file["when"][:] = [0, 12, 24]
                    variable = file.createVariable("vv", "f4", [names[axis] for axis in order],
                                                   chunksizes=(2, 3, 2, 3) if kind == "NETCDF4" else None)
                    variable[:] = cube.transpose(order)
                self.convert("in.nc out.npy")
                np.testing.assert_array_equal(np.load(self.path("out.npy")), cube)

    def test_cells_that_were_never_written_are_missing(self) -> None:
        with netCDF4.Dataset(self.path("in.nc"), "w") as file:
            file.createDimension("y", 20)
            file.createDimension("x", 24)
            file.createVariable("vv", "f4", ["y", "x"])[:, 6:] = PICTURE[:, 6:]
        self.convert("in.nc out.npy")
        np.testing.assert_array_equal(np.load(self.path("out.npy")), np.where(np.arange(24) < 6, np.nan, PICTURE))

    def test_matlab_stores_by_columns(self) -> None:
        with h5py.File(self.path("in.mat"), "w", userblock_size=512) as file:
            file.create_dataset("a", data=np.stack([PICTURE] * 6, 2).T).attrs["MATLAB_class"] = np.bytes_("uint8")
        self.convert("in.mat out.npy")
        np.testing.assert_array_equal(np.load(self.path("out.npy")), [PICTURE] * 6)


class Cameras(InFolder):
    def test_exiftool_shows_the_same(self) -> None:
        tags = "-GPSLatitude -GPSLongitude -GPSAltitude -FocalLength -DateTimeOriginal -Make -XMP:Creator"
        tifffile.imwrite(self.path("in.tif"), np.stack([PICTURE] * 2), planarconfig="separate", byteorder=">")
        self.shell("gdal_translate -b 1 in.tif in.jpg; exiftool -GPSLatitude=48.25 -GPSLatitudeRef=N -GPSLongitude=11.5"
                   " -GPSLongitudeRef=W -GPSAltitude=520 -FocalLength=13 -DateTimeOriginal='2021:06:01 10:20:30'"
                   " -Make=Simulated -XMP:Creator=drone in.tif in.jpg")
        for words in "in.tif", "in.jpg", "--cog in.jpg":
            with self.subTest(words):
                self.convert(words + " out.tif")
                source, result = json.loads(self.shell(f"exiftool -json -n {tags} {words.split()[-1]} out.tif"))
                self.assertEqual(len(source), 8)
                self.assertEqual(result, source | {"SourceFile": "out.tif"})
