package org.speckless.io.matrix;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.speckless.image.BadInputException;
import org.speckless.image.HeldPlane;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.rows.Rows;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.SampleFormat;
import org.speckless.io.raw.EnviPlace;
import org.speckless.io.raw.EnviWriter;
import org.speckless.io.source.Draft;
import org.speckless.io.source.Drafts;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.write.PlainPlanes;

/** A matrix as PolSARpro's folder, whose config.txt is the file that the user names. */
public final class PolsarproWriter implements RasterWriter {
    private final Raster raster;
    private final Drafts files;
    private final Job job;
    private final MatrixLayout layout;
    private final List<Draft> headers = new ArrayList<>();
    private final PlainPlanes planes;

    /** The mask follows the elements. */
    public PolsarproWriter(Raster result, Drafts files, Job job) {
        raster = result.with(result.stored.withNodata(Double.NaN), SampleFormat.FLOAT32);
        this.files = files;
        this.job = job;
        layout = layoutOf(raster.description());
        WritableLocation folder = files.target.parent();
        List<String> others = PolsarproFormat.kindsIn(folder);
        others.remove(layout.kind.name());
        if (!others.isEmpty()) {
            throw new BadInputException(folder + " holds " + others.get(0) + " already, and the result is "
                    + layout.kind + "; write to another folder.");
        }
        List<Draft> samples = new ArrayList<>();
        for (int plane = 0; plane <= layout.kind.elements; plane++) {
            samples.add(files.add(folder.child(nameOf(plane) + ".bin")));
            headers.add(files.add(folder.child(nameOf(plane) + ".bin.hdr")));
        }
        files.main().checkRoom(PlainPlanes.planeBytes(raster) * samples.size());
        planes = new PlainPlanes(
                raster,
                ByteOrder.LITTLE_ENDIAN,
                (plane, position, bytes) -> samples.get(plane).write(position, bytes, bytes.length));
    }

    private static MatrixLayout layoutOf(Description image) {
        MatrixLayout layout = MatrixLayout.at(image, 0);
        if (layout == null || layout.kind.elements != image.axes.planes() || image.isPacked()) {
            throw new BadInputException(
                    "A PolSARpro folder holds one polarimetric matrix and nothing else, unlike this result; write a TIFF.");
        }
        return layout;
    }

    private String nameOf(int plane) {
        return plane < layout.kind.elements ? layout.kind.names().get(layout.elementAt(plane)) : PolsarproFormat.MASK;
    }

    /** PolSARpro has no nodata value: its missing pixels are 0, and masked. A NaN that no mark stood for stays. */
    @Override
    public void accept(int plane, Tile tile) {
        Band band = raster.description().band(plane);
        Plane values = MissingPixels.hidden(HeldPlane.of(tile, raster.stored.bounds()), Rows.toFloat(band.mark()));
        planes.accept(
                plane,
                band.nodata == null
                        ? tile
                        : values.orElse(Plane.constant(values.bounds(), 0)).read(tile.region()));
        if (plane == layout.plane(0)) {
            planes.accept(
                    layout.kind.elements,
                    values.map(value -> Double.isNaN(value) ? 0 : 1).read(tile.region()));
        }
    }

    @Override
    public void finish(Description description) {
        String place = EnviPlace.text(description.place, job.notes::aboutFile);
        for (int i = 0; i < headers.size(); i++) {
            int plane = i;
            Description own = plane < layout.kind.elements
                    ? description.picked(Axes.ONE_PLANE, unused -> plane)
                    : Description.of(Axes.ONE_PLANE);
            headers.get(i)
                    .writeAll(EnviWriter.header(
                            raster,
                            own.with(image -> {
                                image.labels = Collections.emptyList();
                                image.band(0).name = nameOf(plane) + ".bin";
                                image.band(0).nodata = null;
                            }),
                            ByteOrder.LITTLE_ENDIAN,
                            place));
        }
        Region bounds = raster.stored.bounds();
        files.main()
                .writeAll(String.join(
                                "\n---------\n",
                                "Nrow\n" + bounds.height,
                                "Ncol\n" + bounds.width,
                                "PolarCase\n" + (layout.kind.order == 4 ? "bistatic" : "monostatic"),
                                PolsarproFormat.TYPE + "\n" + polarType(description) + "\n")
                        .getBytes(StandardCharsets.US_ASCII));
    }

    private String polarType(Description description) {
        String known = description.items.getOrDefault(PolsarproFormat.TYPE, "");
        if (layout.kind.order > 2 || known.matches("pp[1-7]")) {
            return layout.kind.order > 2 ? "full" : known;
        }
        job.notes.aboutFile(
                "The input does not say which its two channels are, so config.txt says pp1, for HH and HV; for VV and VH, change it to pp2.");
        return "pp1";
    }
}
