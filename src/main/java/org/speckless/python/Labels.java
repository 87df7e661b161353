package org.speckless.python;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Naming;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.tiff.DescriptionText;

/** What Python knows of an array. It sets these fields, and reads them of a result or a file. */
public final class Labels {
    public int width;
    public int height;
    public int channels = 1;
    public int slices = 1;
    public int frames = 1;

    /** A SampleFormat's name. */
    public String format = "FLOAT32";

    /** For each channel, or none. */
    public String[] names = {};

    /** For each frame, or none; as in 2024-05-01T00:00:00. */
    public String[] dates = {};

    public String unit = "";
    public double nodata = Double.NaN;
    public double factor = 1;
    public double offset;
    public String scales = "";
    public String history = "";

    Axes axes() {
        return new Axes(channels, slices, frames);
    }

    /** Of an image with the levels of its pixels. */
    static Labels of(Description image, Region bounds, SampleFormat format) {
        Labels labels = new Labels();
        labels.width = bounds.width;
        labels.height = bounds.height;
        labels.channels = image.axes.channels;
        labels.slices = image.axes.slices;
        labels.frames = image.axes.frames;
        labels.format = format.name();
        labels.names = IntStream.range(0, labels.channels)
                .mapToObj(channel ->
                        labels.channels == image.axes.planes() ? image.name(channel) : image.band(channel).name)
                .toArray(String[]::new);
        labels.dates = IntStream.range(
                        0, image.acquisitions.isEmpty() || image.hasDatesAsBands() ? 0 : image.axes.dates())
                .mapToObj(date -> Objects.toString(image.acquisitions.get(date * image.axes.lanes()).date, ""))
                .toArray(String[]::new);
        labels.unit =
                image.bands.stream().allMatch(band -> band.unit.equals(image.band(0).unit)) ? image.band(0).unit : "";
        labels.nodata = image.band(0).mark();
        labels.factor = image.band(0).factor;
        labels.offset = image.band(0).offset;
        labels.scales = DescriptionText.ofScales(image);
        labels.history = String.join("\n", image.history);
        return labels;
    }

    /** The planes are the stored numbers. The mask is not 0 where one is missing, as NumPy's is. */
    Raster raster(IntFunction<Plane> planes, @Nullable IntFunction<Plane> mask) {
        Raster raster = Raster.of(new Region(0, 0, width, height), axes(), SampleFormat.valueOf(format), planes)
                .described(image -> {
                    for (int channel = 0; channel < channels; channel++) {
                        Band.Builder band = image.band(channel);
                        band.name = names.length == channels ? names[channel] : "";
                        band.unit = unit;
                        band.pack(factor, offset);
                        band.nodata = Double.isNaN(nodata) ? null : Double.valueOf(nodata);
                    }
                    image.history =
                            history.isEmpty() ? Collections.emptyList() : Arrays.asList(history.split("\n", -1));
                    if (dates.length == frames) {
                        image.setAcquisitions(IntStream.range(0, axes().planes())
                                .mapToObj(plane ->
                                        new Acquisition("", LocalDateTime.parse(dates[plane / channels / slices])))
                                .collect(Collectors.toList()));
                    }
                });
        raster = mask == null
                ? raster
                : raster.masked(index -> mask.apply(index).times(-1).plus(1));
        Description scaled = scales.isEmpty()
                ? raster.description()
                : StoredScales.assigned(DescriptionText.parseScales(scales), raster.image())
                        .description();
        return raster.with(raster.stored.withDescription(Naming.interpreted(scaled)));
    }
}
