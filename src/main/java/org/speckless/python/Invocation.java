package org.speckless.python;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.History;
import org.speckless.command.spi.Report;
import org.speckless.command.spi.Task;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.TileSink;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.survey.LevelSample;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.ComplexPart;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.Results;
import org.speckless.io.SampleFormat;
import org.speckless.io.matrix.ComplexImage;
import org.speckless.io.matrix.Forming;
import org.speckless.io.tiff.DescriptionText;

/** One command with its options checked, on arrays. */
public final class Invocation {
    private static final int PROBE = 4;

    private final CommandSpec command;
    private final Map<String, String> options;
    private final History history;
    private @Nullable Job job;
    private @Nullable Raster result;

    public Invocation(String name, Map<String, String> options, Session session) {
        command = Catalog.find(name);
        this.options = new HashMap<>(options);
        history = new History(session);
    }

    /** The image that a filter gets. The scales, if any, are those that settle gave for a stack that it is part of. */
    private Raster source(Block block, String settled) {
        Raster source = block.raster(ComplexPart.POWER);
        try (Opening opening = new Opening(new Reading(options))) {
            MatrixKind kind = opening.reading.matrix;
            if (kind != null && source.stored.type().isComplex()) {
                source = Forming.of(
                        new ComplexImage(source, own -> block.raster(own.part), opening), kind, "The array", opening);
            }
            opening.notes().forEach(history::aboutFile);
        }
        List<@Nullable KnownScale> scales = DescriptionText.parseScales(settled);
        Description named = source.description();
        return scales.isEmpty()
                ? source
                : source.with(source.stored.withScales(channel -> {
                    KnownScale known = channel < scales.size() ? scales.get(channel) : null;
                    return known == null ? named.scale(channel) : known.in(KnownScale.State.SETTLED);
                }));
    }

    /** Finds the scales, and gives the size and type of the result. Without a block, the command draws a scene. */
    public Labels start(@Nullable Block block, String settled, boolean isWhole) {
        Task task = command.task(options);
        if ((block == null) == (task.scene() == null)) {
            throw new BadInputException(
                    block == null
                            ? "There is no image to work on; give one, or a scene to draw."
                            : "A drawn scene takes no image; give only one of them.");
        }
        Raster source = block == null ? Raster.of(Objects.requireNonNull(task.scene())) : source(block, settled);
        job = task.job(history);
        Hyperstack filtered = isWhole ? task.result(source.image(), job) : task.apply(source.image(), job);
        // NumPy's mask is handed on by Python, so the type need not make room for it.
        result = Results.of(
                new Raster(source.stored, source.format), filtered, task.keepsType(filtered), history::aboutFile);
        return Labels.of(result.description(), filtered.bounds(), result.format);
    }

    /** Computes x, y, width and height of the result. The call is the line that its history gets. */
    public Labels render(Samples into, int[] part, String call) {
        Raster raster = Objects.requireNonNull(result);
        Region region = new Region(part[0], part[1], part[2], part[3]);
        LevelSample sample = new LevelSample(raster.stored);
        TileSink sink = into.sink(raster.stored, region);
        Objects.requireNonNull(job).render(raster.stored, region, (plane, tile) -> {
            sample.accept(plane, tile);
            sink.accept(plane, tile);
        });
        Description stored = StoredScales.toStore(raster.with(sample.image()).image());
        return Labels.of(
                stored.with(image -> image.history = history.after(image.history, call, "#")), region, raster.format);
    }

    /** The scales that the filter takes a stack for, by some of its pictures. */
    public String settle(Block pictures) {
        Map<String, String> unconverted = new HashMap<>(options);
        unconverted.computeIfPresent("to", (name, scale) -> "same");
        Task task = command.task(unconverted);
        Hyperstack image = source(pictures, "").image();
        Description filtered = task.apply(image, task.job(history)).description();
        return filtered.axes.channels == image.axes().channels ? DescriptionText.ofScales(filtered) : "";
    }

    /** Does all that comes before the tiles, so that a block that records has then kept what the estimates read. */
    public void survey() {
        survey(Objects.requireNonNull(result).stored, Objects.requireNonNull(job));
    }

    private static void survey(Hyperstack image, Job job) {
        job.scratch.want(new Region(0, 0, 1, 1), image.bounds());
        job.forEachPlane(image.description(), image::plane);
    }

    /** Whether the filter looks at an image like that before its tiles, at more than the corners that it probes for a hint. */
    public boolean surveys(Labels labels) {
        if (SampleFormat.valueOf(labels.format).type().isComplex()) {
            return true;
        }
        Region bounds = new Region(0, 0, labels.width, labels.height);
        Plane watched = Plane.constant(bounds, 1).then(tile -> {
            if (tile.region().area() > PROBE) {
                throw new CancellationException();
            }
        });
        Task task = command.task(options);
        Job quiet = task.job(finding -> {});
        try {
            survey(task.apply(labels.raster(index -> watched, null).image(), quiet), quiet);
            return false;
        } catch (CancellationException e) {
            return true;
        }
    }

    /** How far beyond a chunk the filter reads; negative if it needs whole planes. */
    public int margin() {
        int margin = command.task(options).margin();
        return margin == Task.UNBOUNDED ? -1 : margin;
    }

    /** Whether a picture's result depends on the others of its stack. */
    public boolean joinsPictures() {
        return command.task(options).joinsPictures();
    }

    /** One row of figures for each plane. The further images are by name. */
    public List<Map<String, Object>> measure(Block block, Map<String, Block> others) {
        Map<String, Hyperstack> images = new HashMap<>();
        others.forEach((name, other) ->
                images.put(name, other.raster(ComplexPart.POWER).image()));
        Hyperstack image = block.raster(ComplexPart.POWER).image();
        return command.report(options)
                .measure(image, images, null, Report.lastDate(image), history)
                .rows();
    }
}
