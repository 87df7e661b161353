package org.speckless.command.sample;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.Task;
import org.speckless.image.HeldPlane;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.simulation.Scatterers;

/** A simulated picture for each kind of work. Like a user's own file, it does not say what its scale is. */
public enum SampleImage {
    RADAR("A radar scene: fields, a town and the sea, in single-look amplitude"),
    SERIES("A radar time series: eight dates, with a ship and a mown field"),
    ULTRASOUND("An ultrasound scan with a cyst and a bright lesion"),
    FLUORESCENCE("Fluorescent cells, recorded with few photons"),
    STRIPES("A thermal frame with stripes"),
    IMPULSES("A colour picture with hot and dead pixels"),
    POLARIMETRY("Polarimetric radar: the same scene as single-look T3 matrices");

    private static final int SIDE = 512;
    private static final int SMALL = 320;
    private static final int DATES = 8;

    public final String description;

    SampleImage(String description) {
        this.description = description;
    }

    public Hyperstack draw() {
        switch (this) {
            case RADAR:
                return mapped(simulated(
                        Hyperstack.of(Landscape.backscatter(SIDE, Landscape.SHIP_DATE)
                                .sqrt()
                                .times(500)),
                        "scale",
                        "amplitude",
                        "correlation",
                        "0.3"));
            case SERIES:
                return series();
            case POLARIMETRY:
                Plane span = Landscape.backscatter(SIDE, Landscape.SHIP_DATE);
                return mapped(simulated(
                        Scatterers.of(HeldPlane.of(span.read(span.bounds()), span.bounds()), 0.25, MatrixKind.T3)));
            case ULTRASOUND:
                Hyperstack speckle =
                        simulated(Hyperstack.of(Organ.echoes(SIDE)), "scale", "intensity", "correlation", "0.7");
                return inLevels(speckle.map(Organ::display), 255);
            case FLUORESCENCE:
                return inLevels(Hyperstack.of(Cells.counts(SIDE)), 65535);
            case STRIPES:
                Plane warmth = Landscape.backscatter(SIDE, Landscape.SHIP_DATE)
                        .log(1e-3)
                        .windowed(3, WindowMoments.MEAN)
                        .times(160)
                        .plus(7500);
                return inLevels(
                        simulated(Hyperstack.of(warmth), "law", "none", "stripes", "50", "additive", "12"), 65535);
            default:
                Hyperstack colours = new Hyperstack(
                        SMALL, SMALL, new Axes(3, 1, 1), SampleType.FLOAT, channel -> Landscape.colour(SMALL, channel));
                return inLevels(simulated(colours, "law", "none", "additive", "4", "impulses", "0.01"), 255)
                        .described(image -> image.colour = Description.Colour.RGB);
        }
    }

    private static Hyperstack series() {
        Hyperstack clean = new Hyperstack(
                SMALL, SMALL, new Axes(1, 1, DATES), SampleType.FLOAT, date -> Landscape.backscatter(SMALL, date));
        return mapped(simulated(clean, "scale", "intensity", "looks", "4", "correlation", "0.3"));
    }

    /** On a grid of 10 m in the open Atlantic, where no one will take it for a real place. */
    private static Hyperstack mapped(Hyperstack planes) {
        int dates = planes.axes().frames;
        LocalDateTime first = LocalDate.of(2024, 5, 1).atStartOfDay();
        return planes.described(image -> {
            image.place = Place.NONE.withGrid(500_000, 10, 0, 3_000_000, 0, -10).withCrs(Crs.utm(24, false));
            if (dates > 1) {
                image.setAcquisitions(IntStream.range(0, dates)
                        .mapToObj(date -> new Acquisition("", first.plusDays(12L * date)))
                        .collect(Collectors.toList()));
            }
        });
    }

    private static Hyperstack simulated(Hyperstack clean, String... options) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            values.put(options[i], options[i + 1]);
        }
        Task task = Catalog.find("simulate").task(values);
        return task.apply(clean, task.job(finding -> {})).withScales(channel -> null);
    }

    private static Hyperstack inLevels(Hyperstack image, int most) {
        return image.map(plane -> plane.map(value -> Math.max(0, Math.min(most, Math.rint(value)))))
                .withType(SampleType.integer(0, most));
    }
}
