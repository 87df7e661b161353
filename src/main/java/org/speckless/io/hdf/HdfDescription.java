package org.speckless.io.hdf;

import io.jhdf.api.Dataset;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Place;
import org.speckless.image.rows.Rows;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;

/** What a dataset's attributes say of its values, by the CF conventions that NISAR and netCDF follow. */
final class HdfDescription {
    private final Dataset dataset;
    private final Attributes attributes;
    private final Raster raster;

    HdfDescription(Dataset dataset, Raster raster) {
        this.dataset = dataset;
        this.raster = raster;
        attributes = new Attributes(dataset);
    }

    Raster described(Opening opening) {
        double[] marks = DoubleStream.concat(stored("_FillValue").limit(1), stored("missing_value"))
                .distinct()
                .toArray();
        Place place = new HdfGrid(dataset).place(raster.stored.bounds());
        Raster described = (raster.stored.type().isComplex() ? raster : withoutInvalid(marks)).described(image -> {
            for (Band.Builder band : image.bands) {
                band.name = image.bands.size() == 1 ? dataset.getName() : "";
                band.unit = attributes.text("units");
                band.pack(attributes.number("scale_factor", 1), attributes.number("add_offset", 0));
                band.nodata = marks.length == 0 || Double.isInfinite(marks[0]) ? null : Double.valueOf(marks[0]);
            }
            image.place = place;
            image.setAcquisitions(HdfDates.of(dataset, image.axes.frames).stream()
                    .flatMap(date ->
                            Collections.nCopies(image.axes.channels * image.axes.slices, new Acquisition("", date))
                                    .stream())
                    .collect(Collectors.toList()));
        });
        if (!place.isKnown()) {
            opening.note(
                    "Found no map grid for this dataset, so the result has no georeferencing; orbits and other metadata are not kept.");
        } else if (!place.crs.isKnown()) {
            opening.note("Found the dataset's grid, but no definition of its projection.");
        }
        return described;
    }

    private Raster withoutInvalid(double[] marks) {
        double[] range = stored("valid_range").sorted().toArray();
        float least = Rows.toFloat(
                range.length == 2 ? range[0] : stored("valid_min").findFirst().orElse(Double.NaN));
        float most = Rows.toFloat(
                range.length == 2 ? range[1] : stored("valid_max").findFirst().orElse(Double.NaN));
        if (marks.length < 2 && Float.isNaN(least) && Float.isNaN(most)) {
            return raster;
        }
        return raster.masked(index -> raster.stored.plane(index).map(value -> {
            boolean valid = !(value < least || value > most);
            for (double mark : marks) {
                valid &= value != Rows.toFloat(mark);
            }
            return valid ? 1 : 0;
        }));
    }

    /** An attribute's values as the samples hold them. */
    private DoubleStream stored(String name) {
        SampleFormat format = raster.format;
        DoubleStream values = DoubleStream.of(attributes.numbers(name));
        if (name.startsWith("valid") && format.type().isInteger() && attributes.holdsFloats(name)) {
            // Limits of another type than the samples' are unpacked ones.
            return values.map(value ->
                    Math.rint((value - attributes.number("add_offset", 0)) / attributes.number("scale_factor", 1)));
        }
        double wrap = HdfPicture.isMarkedUnsigned(dataset) ? Math.scalb(1.0, 8 * format.bytes) : 0;
        return values.map(value -> value < 0 ? value + wrap : value);
    }
}
