package org.speckless.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.io.tiff.TiffBuilder;

/** Float GeoTIFFs with 10 m pixels. */
public final class MapFile {
    private MapFile() {}

    public static Path write(Path path, List<Picture> bands, List<String> names) throws IOException {
        return write(path, bands, names, 0, 0);
    }

    /** Its corner lies at that pixel of the common grid. */
    public static Path write(Path path, List<Picture> bands, List<String> names, double column, double row)
            throws IOException {
        TiffBuilder tiff = floats(bands.get(0));
        tiff.bands = bands.size();
        tiff.samples = (page, band, x, y, part) -> bands.get(band).at(x, y);
        tiff.tags.put(33550, new double[] {10, 10, 0});
        tiff.tags.put(33922, new double[] {0, 0, 0, 5e5 + 10 * column, 4e6 - 10 * row, 0});
        tiff.tags.put(
                42112,
                IntStream.range(0, names.size())
                        .mapToObj(i -> "<Item name=\"DESCRIPTION\" sample=\"" + i + "\" role=\"description\">"
                                + names.get(i) + "</Item>")
                        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>")));
        return tiff.write(path);
    }

    public static TiffBuilder floats(Picture size) {
        TiffBuilder tiff = new TiffBuilder();
        tiff.width = size.width();
        tiff.height = size.height();
        tiff.bits = 32;
        tiff.format = 3;
        return tiff;
    }
}
