package org.speckless.io.format;

import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.io.picture.AviFormat;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** Names the formats that are not read, each with a way forward. */
final class Refusals {
    /** The endings of their files, for passing over them in a folder with a note. */
    static final String ENDINGS = "vrt|mp4|m4v|mov|mkv|webm|wmv|mpe?g|zarr|jp2|j2k|webp|ntf|nitf|grb2?|grib2?|gpkg";

    private static final String GDAL = "gdal_translate IN out.tif";

    /** How each starts, what it is called, and the command. */
    private static final String[][] KNOWN = {
        {"(?s).{0,200}<VRTDataset.*", "a GDAL VRT", GDAL},
        {
            "(?s)(.{4}(ftyp|moov)|\u001aE\u00df\u00a3|0&\u00b2u|\0\0\1[\u00ba\u00b3]).*",
            "an MP4 or similar video",
            AviFormat.CONVERSION
        },
        {"(?s)(\0\0\0\fjP  |\u00ffO\u00ffQ).*", "JPEG 2000", GDAL},
        {"(?s)RIFF.{4}WEBP.*", "WebP", GDAL},
        {"(?s)\16\3\23\1.*", "HDF4", GDAL},
        {"(?s)(NITF|NSIF)0.*", "NITF", GDAL},
        {"(?s)EHFA_HEADER_TAG.*", "ERDAS Imagine", GDAL},
        {"(?s)GRIB.*", "GRIB", GDAL},
        {"(?s)SQLite format 3.*", "a GeoPackage or SQLite database", GDAL},
        {"(?is)\\s*ncols\\s.*", "an ASCII grid", GDAL},
        {"(?s)\u001f\u008b.*", "gzipped", "gunzip -k IN"}
    };

    private Refusals() {}

    static BadInputException of(Location location, Bytes file) {
        String head = file.text(0, 256);
        for (String[] known : KNOWN) {
            if (head.matches(known[0])) {
                return refusal(location, known[1], file.naming(known[2]));
            }
        }
        return file.problem(
                "is not an image that Speckless knows; give a TIFF, DICOM, ENVI, BEAM-DIMAP, Sentinel-1, HDF5, netCDF, NumPy, NRRD, MetaImage, NIfTI,"
                        + " FITS, AVI, PNG, JPEG, GIF, BMP or PGM file, or try: " + file.naming(GDAL) + ".");
    }

    static boolean isZarr(Location folder) {
        return Stream.of(".zarray", ".zgroup", "zarr.json")
                .anyMatch(name -> folder.child(name).isFile());
    }

    static void checkFolder(Location folder) {
        if (isZarr(folder)) {
            // OME-Zarr has its full size at level 0, and more axes than gdal_translate takes.
            throw refusal(
                    folder,
                    "a Zarr store",
                    "gdalmdimtranslate -of netCDF "
                            + (folder.child("0").isFolder()
                                            && !folder.child(".zarray").isFile()
                                    ? "-array /0 "
                                    : "") + Words.forShell(folder.toString()) + " out.nc");
        }
    }

    private static BadInputException refusal(Location location, String kind, String command) {
        return new BadInputException(location + " is " + kind
                + ", which Speckless cannot read; convert it first, as with: " + command + ".");
    }
}
