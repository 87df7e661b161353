package org.speckless.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Task;
import org.speckless.host.SourcePlanes;
import org.speckless.image.BadInputException;
import org.speckless.image.HeldPlane;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.quality.Removed;

/** One region of the result at the stack position that was shown when it was asked for. */
final class PreviewPatch {
    private static final int MARGIN = 32;
    private static final int SKETCH_DATES = 5;
    private static final int SAMPLES = 997;

    private final Request request;
    private final ImagePlus imp;
    private final Selection selection;
    private final Region region;
    private final int position;
    private final String key;
    private final List<Finding> notes = Collections.synchronizedList(new ArrayList<>());
    private volatile Supplier<@Nullable ImageRoi> picture = () -> null;

    private volatile @Nullable MatrixPlane matrices;
    private volatile @Nullable ImageRoi removed;
    private volatile boolean removedIsRatio;

    PreviewPatch(Request request, ImagePlus imp, Selection selection, Region region) {
        this.request = request;
        this.imp = imp;
        this.selection = selection;
        this.region = region;
        position = imp.getCurrentSlice();
        // The user can change the pixels too while the dialog is open.
        ImageProcessor plane = imp.getProcessor();
        int pixels = Arrays.hashCode(IntStream.range(0, SAMPLES)
                .map(i -> plane.get((int) ((long) i * plane.getPixelCount() / SAMPLES)))
                .toArray());
        key = request.fingerprint() + " " + position + " " + selection + " " + pixels + " " + imp.getDisplayMode();
    }

    boolean isLike(PreviewPatch other) {
        return key.equals(other.key);
    }

    boolean covers(PreviewPatch other) {
        return isLike(other) && region.overlap(other.region).area() == other.region.area();
    }

    List<Finding> notes() {
        return notes;
    }

    /** In those colours, if there are any and the result is of matrices. */
    @Nullable
    ImageRoi picture(@Nullable PauliOverlay colours) {
        MatrixPlane held = matrices;
        return colours == null || held == null ? picture.get() : colours.picture(held, region);
    }

    /** Of the channel that is shown; null if the result is another quantity than the image. */
    @Nullable
    ImageRoi removed() {
        return removed;
    }

    boolean removedIsRatio() {
        return removedIsRatio;
    }

    /** Whether the filter has much more to look at than a sketch of that side. */
    boolean isCostly(int side) {
        long dates = request.task().join() == Join.TIME ? imp.getStackSize() / imp.getNChannels() : 1;
        return (long) imp.getWidth() * imp.getHeight() * dates > 2L * side * side * Math.min(dates, SKETCH_DATES);
    }

    /** Its middle, filtered as if that and a few dates were all there is, which any filter does quickly. */
    PreviewPatch sketch(int side, BooleanSupplier outdated) {
        PreviewPatch sketch = new PreviewPatch(request, imp, selection, region.middle(side));
        sketch.compute(true, outdated, percent -> {});
        return sketch;
    }

    void compute(BooleanSupplier outdated, IntConsumer progress) {
        compute(false, outdated, progress);
    }

    private void compute(boolean roughly, BooleanSupplier outdated, IntConsumer progress) {
        AtomicInteger percent = new AtomicInteger(-1);
        Monitor monitor = new Monitor() {
            @Override
            public void note(Finding finding) {
                notes.add(finding);
            }

            @Override
            public void progress(double fraction) {
                int now = (int) (100 * fraction);
                if (percent.getAndSet(now) != now) {
                    progress.accept(now);
                }
            }

            @Override
            public boolean isCancelled() {
                return outdated.getAsBoolean();
            }
        };
        try {
            monitor.progress(0);
            render(roughly, monitor);
        } catch (BadInputException | CancellationException | OutOfMemoryError e) {
            notes.add(0, Kind.ERROR.of("failure", String.valueOf(e.getMessage())));
        }
    }

    private void render(boolean roughly, Monitor monitor) {
        Task task = request.task();
        Job job = task.job(monitor);
        SourcePlanes all = SourcePlanes.all(Request.described(imp, monitor));
        SourcePlanes source = request.neededFor(all, position);
        boolean composite = Request.showsAllChannels(imp) && source.image().axes().channels == imp.getNChannels();
        boolean ofMatrices = task.takesMatrices(all.image().description());
        SourcePlanes shown = ofMatrices ? source : all.joined(composite ? Join.CHANNELS : Join.NOTHING, position);
        Hyperstack input = source.image();
        Region seen = roughly ? region.grown(MARGIN).overlap(input.bounds()) : input.bounds();
        Axes axes = input.axes();
        int dates = roughly && !ofMatrices
                ? Math.min(SKETCH_DATES, axes.planes() / axes.lanes())
                : axes.planes() / axes.lanes();
        int skipped = axes.lanes()
                * Math.max(
                        0,
                        Math.min(
                                axes.planes() / axes.lanes() - dates,
                                source.planeOf(shown, 0) / axes.lanes() - dates / 2));
        if (roughly) {
            Axes fewer = axes.withDates(dates);
            input = (dates > 1 ? input.picked(fewer, index -> skipped + index) : input).crop(seen);
        }
        Hyperstack result = task.apply(input, job);
        int each = result.axes().channels / axes.channels;
        Tile[] tiles = new Tile[shown.image().axes().planes()];
        Arrays.setAll(tiles, unused -> new Tile(region));
        job.render(
                result.withPlanes(
                        shown.image().axes(), index -> result.plane(each * (source.planeOf(shown, index) - skipped))),
                region.shifted(-seen.x, -seen.y),
                (plane, tile) -> tile.shifted(seen.x, seen.y).copyTo(tiles[plane]));
        Hyperstack whole = task.prepared(shown.image(), job);
        Hyperstack held = whole.withType(result.type())
                .withPlanes(whole.axes(), index -> HeldPlane.of(tiles[index], whole.bounds()));
        Hyperstack selected = selection.apply(whole, held);
        int current = composite || ofMatrices ? shown.planeOf(all.at(position), 0) : 0;
        if (ofMatrices) {
            keepMatrices(all.at(position), selected, current, job.quietChild());
        } else {
            keep(shown, selected, job.quietChild());
        }
        boolean multiplies =
                multiplies(result.description().band(each * (source.planeOf(shown, current) - skipped)).scale);
        if (result.type().canStoreResults()) {
            keepRemoved(MissingPixels.hidden(whole).plane(current), selected.plane(current), multiplies);
        }
    }

    private static boolean multiplies(@Nullable KnownScale known) {
        return known != null
                && known.state == KnownScale.State.SETTLED
                && (known.scale == Scale.INTENSITY || known.scale == Scale.AMPLITUDE);
    }

    private void keepMatrices(SourcePlanes shown, Hyperstack result, int current, Job job) {
        keep(shown, result.picked(Axes.ONE_PLANE, unused -> current), job);
        MatrixLayout layout = MatrixLayout.at(result.description(), current);
        matrices = layout == null || !result.type().canStoreResults()
                ? null
                : MatrixPlane.of(MissingPixels.hidden(result), layout);
    }

    private void keepRemoved(Plane input, Plane result, boolean asRatio) {
        Tile pixels = Removed.of(input, result, asRatio).read(region);
        double[] range = Removed.displayRange(pixels, asRatio);
        ImageProcessor shown = new FloatProcessor(region.width, region.height, pixels.flat());
        shown.setMinAndMax(range[0], range[1]);
        removedIsRatio = asRatio;
        removed = new ImageRoi(region.x, region.y, shown);
    }

    private void keep(SourcePlanes shown, Hyperstack planes, Job job) {
        if (planes.type().canStoreResults() && !(planes.type().isCalibrated() && imp.getBitDepth() == 32)) {
            picture = Patches.render(shown, planes, region, job)::picture;
            return;
        }
        Hyperstack first =
                planes.withPlanes(Axes.ONE_PLANE, planes::plane).crop(region).asDerived();
        ImageProcessor own =
                Contrast.usable(NewImage.of("", first, 32, job), false).getProcessor();
        picture = () -> new ImageRoi(region.x, region.y, own);
    }
}
