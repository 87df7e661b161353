import nibabel
import numpy as np
import pytest
import xarray as xr
from osgeo import gdal, osr

import speckless
from conftest import speckled

DATES = np.array(["2024-05-13", "2024-05-01", "2024-05-25"], "M8[ns]")


def cube():
    coords = {"time": DATES, "band": ["VV", "VH"], "y": 4000 - 10. * np.arange(60), "x": 500 + 10. * np.arange(70)}
    attrs = {"units": "intensity", "crs": "EPSG:32633"}
    return xr.DataArray(speckled(3, 2, 60, 70), coords, list(coords), "gamma0", attrs)


def test_names_decide_the_axes_and_come_through():
    given = cube().transpose("x", "band", "y", "time").rename(x="lon", y="Latitude")
    result = speckless.boxcar(given, to="db")
    xr.testing.assert_identical(result.coords.to_dataset(), given.coords.to_dataset())
    np.testing.assert_array_equal(result.transpose("time", "band", "Latitude", "lon"),
                                  speckless.boxcar(cube().values, axes="tcyx", scale="intensity", to="db"))
    assert (result.name, result.units, result.crs, given.units) == ("gamma0", "dB", "EPSG:32633", "intensity")
    assert result.speckless_history.startswith("speckless.boxcar(image, size=7")
    xr.testing.assert_equal(speckless.boxcar(given.chunk(30), to="db").compute(), result)


@pytest.mark.filterwarnings("ignore:With only 3 dates")
def test_a_series_goes_by_its_dates():
    xr.testing.assert_equal(speckless.frame_average(cube()).sortby("time"),
                            speckless.frame_average(cube().sortby("time")))


def test_a_result_remembers_its_scale():
    findings = []
    speckless.lee(speckless.boxcar(xr.DataArray(speckled(60, 70)), scale="amplitude"), looks=9, findings=findings)
    assert [finding["scale"] for finding in findings] == ["amplitude"]


def test_nodata_counts_for_nothing_and_stays():
    given = xr.DataArray(np.where(np.eye(9), -1, 5).astype("i2"), attrs={"_FillValue": -1})
    np.testing.assert_array_equal(speckless.boxcar(given, scale="intensity"), given)


@pytest.mark.parametrize("image", [cube().rename(time="run"), cube()[:, 0, 0], cube().to_dataset()])
def test_other_dimensions_are_refused(image):
    with pytest.raises(ValueError, match="axes=|Dataset"):
        speckless.lee(image)


def test_a_cube_comes_back_from_its_file(tmp_path):
    speckless.write(cube(), tmp_path / "cube.tif")
    xr.testing.assert_equal(speckless.read(tmp_path / "cube.tif"), cube())
    with pytest.raises(ValueError, match="exists already"):
        speckless.write(cube(), tmp_path / "cube.tif")


def source(path, kind):
    file = gdal.GetDriverByName("GTiff").Create(str(path), 70, 60, 1, kind)
    file.GetRasterBand(1).WriteArray(np.where(np.eye(60, 70), 0, 1 + 1000 * speckled(60, 70)))
    file.GetRasterBand(1).SetNoDataValue(0)
    return file


@pytest.mark.parametrize("kind", [gdal.GDT_UInt16, gdal.GDT_Float32])
def test_a_crop_is_written_where_it_lies(kind, tmp_path):
    file = source(tmp_path / "in.tif", kind)
    file.SetGeoTransform((500, 10, 0, 4000, 0, -10))
    file.SetProjection(osr.GetUserInputAsWKT("EPSG:32633"))
    file.FlushCache()
    speckless.write(speckless.median(speckless.read(tmp_path / "in.tif"))[2:, 3:], tmp_path / "out.tif")
    result = gdal.Open(str(tmp_path / "out.tif"))
    assert result.GetGeoTransform() == (530, 10, 0, 3980, 0, -10)
    assert result.GetSpatialRef().GetAuthorityCode(None) == "32633"
    assert result.GetRasterBand(1).GetNoDataValue() == result.ReadAsArray()[1, 0] == 0


def test_control_points_follow_a_crop_and_a_flip_earns_a_warning(tmp_path):
    file = source(tmp_path / "in.tif", gdal.GDT_Float32)
    file.SetGCPs([gdal.GCP(11 + x / 99, 48 + y / 99, 0, x, y) for x in (0, 70) for y in (0, 60)],
                 osr.SRS_WKT_WGS84_LAT_LONG)
    file.FlushCache()
    image = speckless.read(tmp_path / "in.tif")
    speckless.write(image[2:, 3:], tmp_path / "crop.tif")
    first = gdal.Open(str(tmp_path / "crop.tif")).GetGCPs()[0]
    assert (first.GCPPixel, first.GCPLine) == (-3, -2)
    with pytest.warns(speckless.SpecklessWarning, match="no position"):
        speckless.write(image[::-1], tmp_path / "flipped.tif")


def test_a_volume_keeps_its_pose_unless_its_slices_are_reversed(tmp_path):
    affine = np.array([[0, 2, 0, 5], [1, 0, 0, 6], [0, 0, 3, 7], [0, 0, 0, 1.]])
    nibabel.save(nibabel.Nifti1Image(speckled(9, 8, 7), affine), tmp_path / "in.nii")
    volume = speckless.read(tmp_path / "in.nii")
    speckless.write(tmp_path / "out.nii", speckless.median(volume))
    np.testing.assert_allclose(nibabel.load(tmp_path / "out.nii").affine, affine, atol=1e-5)
    with pytest.warns(speckless.SpecklessWarning, match="no position"):
        speckless.write(volume[::-1], tmp_path / "reversed.nii")
