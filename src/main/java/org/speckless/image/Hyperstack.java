package org.speckless.image;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.speckless.image.meta.Axes;
import org.speckless.image.rows.Rows;

/** A whole image: planes of one size, made when asked for. Asking may be costly, since a filter surveys then. */
public final class Hyperstack {
    private final Region bounds;
    private final Axes axes;
    private final SampleType type;
    private final double nodata;
    private final IntFunction<Plane> planes;
    private final Origin origin;

    public Hyperstack(int width, int height, Axes axes, SampleType type, IntFunction<Plane> planes) {
        this(new Region(0, 0, width, height), axes, type, Double.NaN, planes, Origin.UNKNOWN);
    }

    private Hyperstack(
            Region bounds, Axes axes, SampleType type, double nodata, IntFunction<Plane> planes, Origin origin) {
        this.bounds = bounds;
        this.axes = axes;
        this.type = type;
        this.nodata = nodata;
        this.planes = planes;
        this.origin = origin;
    }

    public static Hyperstack of(Plane plane) {
        return new Hyperstack(
                plane.bounds(), Axes.ONE_PLANE, SampleType.FLOAT, Double.NaN, index -> plane, Origin.UNKNOWN);
    }

    /** Images of one size as the dates of one series, with the first's type and nodata. */
    public static Hyperstack alongTime(List<Hyperstack> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<Supplier<Plane>> all = new ArrayList<>();
        parts.forEach(
                part -> IntStream.range(0, part.axes.planes()).forEach(index -> all.add(() -> part.plane(index))));
        Axes first = parts.get(0).axes;
        return parts.get(0)
                .withPlanes(
                        new Axes(first.channels, first.lanes() / first.channels, all.size() / first.lanes()),
                        index -> all.get(index).get());
    }

    public Region bounds() {
        return bounds;
    }

    public Axes axes() {
        return axes;
    }

    /** How the original image was stored. */
    public SampleType type() {
        return type;
    }

    /** The value that marks a missing pixel; NaN if there is none. */
    public double nodata() {
        return nodata;
    }

    public Plane plane(int index) {
        return planes.apply(index);
    }

    /** What the file calls a channel's values, the weightiest first: a unit, a modality, the band's name. */
    public List<String> words(int channel) {
        return origin.words.apply(channel);
    }

    /** Empty if the channel has none. */
    public String name(int channel) {
        return origin.names.apply(channel);
    }

    public Hyperstack withWords(IntFunction<String> names, IntFunction<List<String>> words) {
        return new Hyperstack(
                bounds, axes, type, nodata, planes, new Origin(names, words, origin.whole, origin.indexInWhole));
    }

    /** Says where these planes come from, so that a verdict on a channel is the same whichever part is filtered. */
    public Hyperstack partOf(Hyperstack whole, IntUnaryOperator indexInWhole) {
        return new Hyperstack(
                bounds, axes, type, nodata, planes, new Origin(origin.names, origin.words, whole, indexInWhole));
    }

    /** For a filter: the image that this is part of, with its missing pixels NaN too; or else this. */
    public Hyperstack whole() {
        return origin.whole == null ? this : MissingPixels.hidden(origin.whole.withNodata(nodata));
    }

    public int indexInWhole(int index) {
        return origin.indexInWhole.applyAsInt(index);
    }

    public Hyperstack withNodata(double value) {
        return new Hyperstack(bounds, axes, type, value, planes, origin);
    }

    public Hyperstack withPlanes(Axes newAxes, IntFunction<Plane> newPlanes) {
        return new Hyperstack(bounds, newAxes, type, nodata, newPlanes, origin);
    }

    public Hyperstack withType(SampleType other) {
        return new Hyperstack(bounds, axes, other, nodata, planes, origin);
    }

    /** The same planes, no longer of the original's quantity. */
    public Hyperstack asDerived() {
        return withType(SampleType.DERIVED);
    }

    /** A part of every plane, as if there were no more. */
    public Hyperstack crop(Region region) {
        return new Hyperstack(
                new Region(0, 0, region.width, region.height),
                axes,
                type,
                nodata,
                index -> plane(index).crop(region),
                new Origin(
                        origin.names,
                        origin.words,
                        origin.whole == null ? null : origin.whole.crop(region),
                        origin.indexInWhole));
    }

    /** Some of the planes, which keep their channels' verdicts on the scale. */
    public Hyperstack picked(Axes newAxes, IntUnaryOperator indexHere) {
        return withPlanes(newAxes, index -> plane(indexHere.applyAsInt(index)))
                .partOf(origin.whole == null ? this : origin.whole, index -> indexInWhole(indexHere.applyAsInt(index)));
    }

    /** Those channels alone, as if there were no others. They must be in order. */
    public Hyperstack withChannels(int[] channels) {
        IntUnaryOperator here = index -> index / channels.length * axes.channels + channels[index % channels.length];
        Hyperstack whole = origin.whole;
        boolean hasWhole = whole != null && whole.axes.channels == axes.channels;
        return new Hyperstack(
                bounds,
                new Axes(channels.length, axes.slices, axes.frames),
                type,
                nodata,
                index -> plane(here.applyAsInt(index)),
                new Origin(
                        channel -> name(channels[channel]),
                        channel -> words(channels[channel]),
                        whole != null && hasWhole ? whole.withChannels(channels) : null,
                        index -> hasWhole
                                ? indexInWhole(here.applyAsInt(index)) / axes.channels * channels.length
                                        + index % channels.length
                                : index));
    }

    /** With factor × value + offset for each value, in place of any scale and offset that the file gave. */
    public Hyperstack unpacked(double factor, double offset) {
        SampleType unpacking = SampleType.FLOAT.calibrated(factor, offset);
        Hyperstack whole = origin.whole == null ? null : origin.whole.unpacked(factor, offset);
        return new Hyperstack(
                bounds,
                axes,
                type.withUnits(1, 0).calibrated(factor, offset),
                unpacking.value(Rows.toFloat(nodata)),
                index -> plane(index).then(unpacking::toValues),
                new Origin(origin.names, origin.words, whole, origin.indexInWhole));
    }

    /** Two derived channels for each of these: planes 2i and 2i + 1 come from plane i. */
    public Hyperstack doubled(IntFunction<Plane> newPlanes) {
        return withPlanes(new Axes(2 * axes.channels, axes.slices, axes.frames), newPlanes)
                .asDerived();
    }

    /** The index of the plane of this image from which a plane of a result comes. */
    public int sourceOf(Hyperstack result, int index) {
        return index / (result.axes.channels / axes.channels) % axes.planes();
    }

    public String describeSize() {
        return bounds.width + " x " + bounds.height + " pixels"
                + (axes.planes() > 1 ? " in " + axes.planes() + " planes" : "");
    }

    public Hyperstack map(UnaryOperator<Plane> change) {
        return withPlanes(axes, index -> change.apply(plane(index)));
    }
}
