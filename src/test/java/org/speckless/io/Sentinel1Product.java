package org.speckless.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.speckless.io.tiff.TiffBuilder;

/** Writes a small Sentinel-1 product, with a calibration of 500 throughout. */
final class Sentinel1Product {
    static final double GAIN = 500 * 500;

    final TiffBuilder tiff = new TiffBuilder();
    String version = "003.52";
    String name = "s1a-iw-grd-%s-20220506-001";
    String annotation = "";
    String noise = rangeVector("noiseRange", 0, "0", "400");

    Sentinel1Product(int width, int height) {
        tiff.width = width;
        tiff.height = height;
        tiff.bits = 16;
    }

    static String rangeVector(String kind, double line, String pixels, String values) {
        return "<%sVector><azimuthTime>%s</azimuthTime><line>%s</line><pixel>%s</pixel><%1$sLut>%s</%1$sLut></%1$sVector>"
                .formatted(kind, time(line), line, pixels, values);
    }

    /** Lines are 2 ms apart, and midnight comes at the fifth. */
    static String time(double line) {
        return LocalDateTime.parse("2022-05-06T23:59:59.990")
                .plusNanos((long) (line * 2e6))
                .format(java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** VV and VH are the builder's pages 0 and 1. */
    Path write(Path product) throws IOException {
        Files.createDirectories(product.resolve("annotation/calibration"));
        Files.createDirectories(product.resolve("measurement"));
        Files.writeString(
                product.resolve("manifest.safe"),
                "<XFDU><safe:software name=\"IPF\" version=\"" + version
                        + "\"/><safe:software version=\"009.99\"/></XFDU>");
        TiffBuilder.Samples both = tiff.samples;
        for (String polarisation : List.of("vv", "vh")) {
            String stem = name.formatted(polarisation);
            tiff.samples = (page, band, x, y, part) -> both.at(polarisation.equals("vv") ? 0 : 1, 0, x, y, part);
            tiff.write(product.resolve("measurement/" + stem + ".tiff"));
            Files.writeString(
                    product.resolve("annotation/" + stem + ".xml"),
                    "<product><azimuthTimeInterval>0.002</azimuthTimeInterval>" + annotation + "</product>");
            Files.writeString(
                    product.resolve("annotation/calibration/noise-" + stem + ".xml"), "<noise>" + noise + "</noise>");
            Files.writeString(
                    product.resolve("annotation/calibration/calibration-" + stem + ".xml"),
                    "<calibration><calibrationVector><line>0</line><pixel>0</pixel><sigmaNought>500</sigmaNought><dn>400</dn></calibrationVector></calibration>");
        }
        tiff.samples = both;
        return product;
    }
}
