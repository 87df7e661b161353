package org.speckless.io.radar;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.NoiseFloor;
import org.speckless.image.Plane;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.source.Location;
import org.speckless.io.text.Xml;
import org.speckless.io.tiff.TiffFormat;

/** One measurement of a Sentinel-1 product, with its annotation and tables. */
final class Polarisation {
    private final String name;
    private final Raster numbers;
    private final Location annotationFile;
    private final ProductTables tables;
    private final double version;
    private final Opening opening;
    private @Nullable Xml annotation;

    /**
     * @param name such as VV
     * @param version that of ESA's processor; NaN if it is not known
     */
    Polarisation(Location product, Location file, String name, double version, Opening opening) {
        this.name = name;
        this.version = version;
        this.opening = opening;
        numbers = new TiffFormat().read(file, opening);
        annotationFile = product.child("annotation").child(file.stem() + ".xml");
        tables = new ProductTables(product, file.stem(), numbers.stored.bounds(), opening);
    }

    private boolean isComplex() {
        return numbers.stored.type().isComplex();
    }

    private Xml annotation() {
        if (annotation == null) {
            annotation = Xml.read(opening.bytes(annotationFile));
        }
        return annotation;
    }

    /** 0 in the dark fringe of an old GRD, with a note; null for any other product. */
    @Nullable
    Plane fringe() {
        if (isComplex() || !(version < Fringe.MENDED_IN)) {
            return null;
        }
        opening.note("Made the dark fringe at the edges missing, which products before IPF 2.90 have.");
        Plane noise;
        try {
            noise = tables.noise(version, null);
        } catch (BadInputException e) {
            opening.note("Found only the darkest of that fringe, for want of the table of noise: " + e.getMessage());
            noise = Plane.constant(numbers.stored.bounds(), 0);
        }
        return new Fringe(numbers.stored.plane(0), noise).mask();
    }

    /** As the user's options ask. The mask, if any, is 0 at further missing pixels. */
    Raster read(@Nullable Plane mask) {
        Raster raster = numbers.described(image -> {
            image.band(0).nodata = isComplex() ? null : Double.valueOf(0);
            if (!image.place.isKnown() && annotationFile.isFile()) {
                image.place = SafeFormat.controlPoints(
                        annotation(), point -> point.first("line").number(0));
            }
        });
        Bursts bursts = bursts();
        Plane valid = bursts == null ? mask : bursts.mask(numbers.stored.bounds());
        raster = measured(valid == null ? raster : raster.masked(index -> valid), bursts);
        if (bursts == null) {
            return raster;
        }
        opening.note(
                opening.reading.joinsBursts
                        ? "Joined the bursts, cutting each overlap in its middle."
                        : "The bursts stay as they are stored, one below another, with their margins missing; the option deburst joins them.");
        return opening.reading.joinsBursts ? bursts.joined(raster) : raster;
    }

    private @Nullable Bursts bursts() {
        boolean isNeeded = opening.reading.joinsBursts;
        Bursts bursts = isComplex() && (isNeeded || annotationFile.isFile())
                ? new Bursts(annotation(), opening.bytes(annotationFile))
                : null;
        if (bursts == null || !bursts.exist()) {
            if (isNeeded) {
                opening.note("The product has no bursts, so there were none to join.");
            }
            return null;
        }
        if (bursts.fit(numbers.stored.bounds())) {
            return bursts;
        }
        if (isNeeded || opening.reading.subtractsNoise) {
            throw opening.bytes(annotationFile).damaged("its bursts do not fit the picture");
        }
        opening.note(
                "The annotation's bursts do not fit the picture, so their margins count as data; set nodata=0 if they are not.");
        return null;
    }

    /** Calibration and noise go by the stored lines, so they come before the bursts are joined. */
    private Raster measured(Raster raster, @Nullable Bursts bursts) {
        String quantity = opening.reading.calibration;
        boolean subtracts = opening.reading.subtractsNoise && stillHasNoise();
        boolean squares = !quantity.isEmpty() || opening.reading.subtractsNoise;
        String title = quantity.isEmpty()
                ? isComplex() || squares ? "Intensity" : "Amplitude"
                : quantity.substring(0, 1).toUpperCase(Locale.ROOT) + quantity.substring(1);
        Raster named = raster.described(image -> image.band(0).name = title + "_" + name);
        if (!squares) {
            return named;
        }
        UnaryOperator<Plane> calibrating = quantity.isEmpty() ? plane -> plane : tables.calibrating(quantity);
        if (!quantity.isEmpty()) {
            opening.note("Calibrated to " + quantity + " by the product's tables"
                    + (opening.reading.subtractsNoise
                            ? "."
                            : ", without removing thermal noise; the option subtract-noise does."));
        }
        Hyperstack intensity = isComplex() ? named.stored : named.stored.map(Plane::squared);
        if (!subtracts) {
            return named.with(intensity.map(calibrating), SampleFormat.FLOAT32);
        }
        opening.note("Subtracted the thermal noise by the product's tables; a filter does so after averaging.");
        Plane noise = tables.noise(version, bursts);
        tables.checkPlausible(noise, version);
        Hyperstack signal = intensity.map(
                plane -> calibrating.apply((isComplex() ? plane : MissingPixels.hidden(plane, 0)).plus(noise, -1)));
        return named.with(signal, SampleFormat.FLOAT32).described(image -> {
            image.band(0).nodata = Double.NaN;
            image.band(0).subtracted = new NoiseFloor(calibrating.apply(noise));
        });
    }

    private boolean stillHasNoise() {
        boolean isDone =
                annotation().first("thermalNoiseCorrectionPerformed").text().matches("(?i)true|1");
        if (isDone) {
            opening.note("ESA's processor has subtracted the thermal noise already, so it was not subtracted again.");
        }
        return !isDone;
    }
}
