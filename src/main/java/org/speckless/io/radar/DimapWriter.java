package org.speckless.io.radar;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.speckless.image.BadInputException;
import org.speckless.image.Tile;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.Reading;
import org.speckless.io.raw.EnviPlace;
import org.speckless.io.raw.EnviWriter;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Draft;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.Listing;
import org.speckless.io.source.Location;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.write.PlainPlanes;

/** A result as the BEAM-DIMAP product that it came from, with that one's orbits, tie points and vectors. */
public final class DimapWriter implements RasterWriter {
    private final Raster raster;
    private final Drafts files;
    private final Job job;
    private final DimapDocument document;
    private final List<String> stems = new ArrayList<>();
    private final List<Draft> headers = new ArrayList<>();
    private final PlainPlanes planes;

    public DimapWriter(Raster raster, Drafts files, Job job) {
        this.raster = raster;
        this.files = files;
        this.job = job;
        DimapFormat.Source source = sourceOf(raster);
        WritableLocation folder = files.target.parent().child(files.target.stem() + ".data");
        List<Draft> samples = new ArrayList<>();
        try (Opening opening = new Opening(Reading.USUAL)) {
            document = new DimapDocument(opening.bytes(source.document));
            for (Band band : raster.description().bands) {
                String stem = document.fileOf(band.name);
                if (stem.isEmpty() || stems.stream().anyMatch(stem::equalsIgnoreCase)) {
                    throw new BadInputException(
                            "BEAM-DIMAP needs a name of its own for each band, which this result lacks; write a TIFF.");
                }
                stems.add(stem);
                samples.add(files.add(folder.child(stem + ".img")));
                headers.add(files.add(folder.child(stem + ".hdr")));
            }
            copyTheRest(source.document, folder, opening);
        }
        files.main().checkRoom(PlainPlanes.planeBytes(raster) * samples.size());
        planes = new PlainPlanes(
                raster,
                ByteOrder.BIG_ENDIAN,
                (plane, position, bytes) -> samples.get(plane).write(position, bytes, bytes.length));
    }

    private static DimapFormat.Source sourceOf(Raster raster) {
        Description image = raster.description();
        if (!(image.extras instanceof DimapFormat.Source) || image.axes.planes() != image.axes.channels) {
            throw new BadInputException(
                    "A BEAM-DIMAP result is one product with the metadata of its input, which must be BEAM-DIMAP too; write a TIFF, which SNAP opens as well.");
        }
        DimapFormat.Source source = (DimapFormat.Source) image.extras;
        if (source.bounds.area() != raster.stored.bounds().area()) {
            throw new BadInputException(
                    "The product's orbits and tie points would not fit a part of it, or larger pixels; let SNAP subset or multilook it, or write a TIFF.");
        }
        return source;
    }

    private void copyTheRest(Location source, WritableLocation folder, Opening opening) {
        for (String href : document.rename(files.target.stem())) {
            for (Location file :
                    Arrays.asList(source.named(href), source.named(href.replaceFirst("(?i)\\.hdr$", "") + ".img"))) {
                copy(file, folder.child("tie_point_grids"), opening);
            }
        }
        String vectors = source.stem() + ".data/vector_data";
        if (!vectors.contains(":") && source.named(vectors).isFolder()) {
            Listing.of(source.named(vectors), "[^:]*\\.csv")
                    .forEach(file ->
                            copy(source.named(vectors + "/" + file.name()), folder.child("vector_data"), opening));
        }
    }

    private void copy(Location file, WritableLocation folder, Opening opening) {
        Bytes bytes = opening.bytes(file);
        files.add(folder.child(file.name())).writeAll(bytes.read(0, Limits.inMemory((double) bytes.length(), bytes)));
    }

    @Override
    public void accept(int plane, Tile tile) {
        planes.accept(plane, tile);
    }

    @Override
    public void finish(Description description) {
        // SNAP takes the map from the document, but GDAL from each band's header.
        String place = description.place.grid().length > 0 ? EnviPlace.text(description.place, note -> {}) : "";
        for (int i = 0; i < headers.size(); i++) {
            int channel = i;
            headers.get(i)
                    .writeAll(EnviWriter.header(
                            raster,
                            description.picked(Axes.ONE_PLANE, unused -> channel),
                            ByteOrder.BIG_ENDIAN,
                            place));
        }
        List<String> lost = document.setBands(
                description,
                raster.format,
                stems.stream()
                        .map(stem -> files.target.stem() + ".data/" + stem + ".hdr")
                        .collect(Collectors.toList()));
        if (!lost.isEmpty()) {
            job.notes.aboutFile(
                    "The result no longer has the product's bands " + Words.quoted(String.join(", ", lost)) + ".");
        }
        document.setHistory(description.history);
        files.main().writeAll(document.bytes());
    }
}
