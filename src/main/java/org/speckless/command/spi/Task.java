package org.speckless.command.spi;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.series.time.Timelines;
import org.speckless.host.ScriptImage;
import org.speckless.image.BadInputException;
import org.speckless.image.DateStack;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.MissingPixels;
import org.speckless.image.img.Imgs;
import org.speckless.image.job.CausalFilter;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Scale;
import org.speckless.noise.scale.Scales;

/** A Command that makes an image, with its options checked, ready for any image. */
public final class Task {
    /** The margin of a filter that runs along whole rows or columns. It is enough for the picture, if not for the last digits. */
    public static final int UNBOUNDED = 512;

    private final Setup setup;
    private final Filter method;
    private final UnaryOperator<Filter> finish;
    private final int margin;
    private final Filter filter;
    private final @Nullable Hyperstack scene;
    private final Join join;
    private final @Nullable Integer axis;
    private final BandChoice bands;
    private final MatrixChoice matrices;
    private final Scale scale;
    private final boolean keepsType;
    private final boolean joinsPictures;

    Task(Setup setup, ImageCommand command, boolean keepsType) {
        this.setup = setup;
        this.keepsType = keepsType;
        filter = command.filter();
        scene = command.scene();
        join = command.join();
        axis = command.axis();
        bands = command.bands();
        scale = command.scale();
        margin = command.margin();
        joinsPictures = command.joinsPictures();
        finish = command::finished;
        matrices = new MatrixChoice(command);
        method = matrices.or(bands.around(finish.apply(join == Join.TIME ? Timelines.around(filter) : filter)));
    }

    /** How many pixels around an area its result depends on, apart from the figures of the whole image. */
    public int margin() {
        return margin;
    }

    /** Whether a picture's result depends on the others of its stack, beyond the guess at their scale. */
    public boolean joinsPictures() {
        return joinsPictures;
    }

    /** What the user said that the values measure. */
    public Scale scale() {
        return scale;
    }

    /** The picture to start from, if the Command draws its own. */
    public @Nullable Hyperstack scene() {
        return scene;
    }

    public Join join() {
        return join;
    }

    /** Whether the user named bands, for which the filter must be given all channels. */
    public boolean picksBands() {
        return bands.isGiven();
    }

    /** Whether the image is taken for polarimetric matrices, for which the filter must be given all their elements. */
    public boolean takesMatrices(Description image) {
        return matrices.applies(image);
    }

    /** With its bands named as the user said, if they are a matrix's. */
    public Hyperstack named(Hyperstack image) {
        return matrices.named(image);
    }

    /** Whether this result is to be stored as the input was. */
    public boolean keepsType(Hyperstack result) {
        return keepsType && result.type().canStoreResults();
    }

    public int threads() {
        return setup.threads > 0 ? setup.threads : Runtime.getRuntime().availableProcessors();
    }

    public Job job(Monitor monitor) {
        return new Job(setup.threads, monitor);
    }

    /** The image as the filter sees it, but for its marks: with the user's nodata, factor and offset. */
    public Hyperstack prepared(Hyperstack image, Job job) {
        return setup.prepare(image, job);
    }

    /** The result, which is computed as it is rendered. It has only the scales that the filter needed. */
    public Hyperstack apply(Hyperstack image, Job job) {
        return apply(method, image, job);
    }

    /** The same, with a scale for every band, for a result that is kept. */
    public Hyperstack result(Hyperstack image, Job job) {
        return apply(completing(), image, job);
    }

    private Filter completing() {
        return (image, job) -> Scales.completed(method.apply(image, job), image, scale, job);
    }

    private Hyperstack apply(Filter chosen, Hyperstack image, Job job) {
        Hyperstack prepared = setup.prepare(image, job);
        Hyperstack result = chosen.apply(Setup.hidden(prepared, job), job);
        if (keepsType && prepared.type().isInteger() && !result.type().canStoreResults()) {
            job.notes.once(
                    Kind.NOTE.of(
                            "type",
                            "The result is of 32-bit floats despite type=same, since it measures something else than the input."));
        }
        return MissingPixels.restored(result, prepared);
    }

    /** One result for each part of a series, with that part's grid, type and nodata. They must be rendered in one job. */
    public List<Hyperstack> resultsOfDates(List<Hyperstack> parts, Job job) {
        List<Hyperstack> prepared =
                parts.stream().map(part -> setup.prepare(part, job)).collect(Collectors.toList());
        DateStack stack = new DateStack(
                prepared.stream().map(part -> Setup.hidden(part, job)).collect(Collectors.toList()));
        Hyperstack all = completing().apply(stack.joined(), job);
        return IntStream.range(0, parts.size())
                .mapToObj(i -> MissingPixels.restored(stack.part(i, all), prepared.get(i)))
                .collect(Collectors.toList());
    }

    /** From a script's image to a new one. */
    public Img<?> run(@Nullable Object input, Monitor monitor) {
        Job job = job(monitor);
        if (scene != null) {
            return Imgs.floatsOf(apply(scene, job), job);
        }
        ScriptImage image =
                new ScriptImage(Setup.required(input, "input"), join, axis, picksBands(), job.notes::aboutFile);
        Hyperstack result = result(image.planes(), job);
        return image.render(result, keepsType(result), job);
    }

    /** A function to which the frames of one sequence are given in turn. */
    public Function<RandomAccessibleInterval<?>, Img<?>> live(Monitor monitor) {
        if (!(filter instanceof CausalFilter)) {
            throw new BadInputException(
                    "This command does not take frames one at a time; use kalman or frame-average.");
        }
        Job job = Job.inMemory(setup.threads, monitor);
        // A choice by the pixels could change from frame to frame.
        Filter live = matrices.or(
                (picksBands() ? bands : BandChoice.ALL).around(finish.apply(((CausalFilter) filter).live(job))));
        AtomicReference<String> firstSize = new AtomicReference<>();
        return frame -> {
            ScriptImage image = new ScriptImage(frame, Join.NOTHING, null, picksBands(), job.notes::aboutFile);
            Hyperstack planes = image.planes();
            firstSize.compareAndSet(null, planes.describeSize());
            if (!planes.describeSize().equals(firstSize.get())) {
                throw new BadInputException("This frame is " + planes.describeSize() + " but the first was "
                        + firstSize.get() + "; crop the frames to one size, or start a new sequence.");
            }
            Hyperstack result = apply(live, planes, job);
            return image.render(result, keepsType(result), job);
        };
    }
}
