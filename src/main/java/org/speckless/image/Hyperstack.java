package org.speckless.image;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Place;
import org.speckless.image.rows.Rows;

/** A whole image: its description, and planes of one size that are made when asked for, which may be costly. */
public final class Hyperstack {
    private final Region bounds;
    private final Description description;
    private final SampleType type;
    private final double nodata;
    private final IntFunction<Plane> planes;
    /** The larger image, if any, that these planes were picked from. */
    private final @Nullable Hyperstack whole;

    private final IntUnaryOperator indexInWhole;

    public Hyperstack(int width, int height, Axes axes, SampleType type, IntFunction<Plane> planes) {
        this(new Region(0, 0, width, height), Description.of(axes), type, Double.NaN, planes, null, index -> index);
    }

    private Hyperstack(
            Region bounds,
            Description description,
            SampleType type,
            double nodata,
            IntFunction<Plane> planes,
            @Nullable Hyperstack whole,
            IntUnaryOperator indexInWhole) {
        this.bounds = bounds;
        this.description = description;
        this.type = type;
        this.nodata = nodata;
        this.planes = planes;
        this.whole = whole;
        this.indexInWhole = indexInWhole;
    }

    public static Hyperstack of(Plane plane) {
        return new Hyperstack(
                plane.bounds().width, plane.bounds().height, Axes.ONE_PLANE, SampleType.FLOAT, index -> plane);
    }

    public Region bounds() {
        return bounds;
    }

    public Description description() {
        return description;
    }

    public Axes axes() {
        return description.axes;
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

    /** For a filter: the image that this is part of, with its missing pixels NaN too; or else this. */
    public Hyperstack whole() {
        return whole == null ? this : MissingPixels.hidden(whole.withNodata(nodata));
    }

    public int indexInWhole(int index) {
        return indexInWhole.applyAsInt(index);
    }

    public Hyperstack withDescription(Description other) {
        return withPlanes(other, planes);
    }

    public Hyperstack described(Consumer<Description.Builder> change) {
        return withDescription(description.with(change));
    }

    /** With a scale, or null, for each channel. */
    public Hyperstack withScales(IntFunction<@Nullable KnownScale> ofChannel) {
        return withDescription(description.withScales(ofChannel));
    }

    public Hyperstack withNodata(double value) {
        return new Hyperstack(bounds, description, type, value, planes, whole, indexInWhole);
    }

    public Hyperstack withType(SampleType other) {
        return new Hyperstack(bounds, description, other, nodata, planes, whole, indexInWhole);
    }

    public Hyperstack withPlanes(Axes newAxes, IntFunction<Plane> newPlanes) {
        return withPlanes(description.along(newAxes), newPlanes);
    }

    public Hyperstack withPlanes(Description other, IntFunction<Plane> newPlanes) {
        return new Hyperstack(bounds, other, type, nodata, newPlanes, whole, indexInWhole);
    }

    /** Planes of any size, which are no part of another image. */
    public Hyperstack replaced(Region newBounds, Description other, IntFunction<Plane> newPlanes) {
        return new Hyperstack(newBounds, other, type, nodata, newPlanes, null, index -> index);
    }

    public Hyperstack map(UnaryOperator<Plane> change) {
        return withPlanes(description, index -> change.apply(plane(index)));
    }

    /** With each plane changed by its own description, here and in the whole. */
    public Hyperstack withEachPlane(BiFunction<Hyperstack, Integer, Plane> change) {
        return new Hyperstack(
                bounds,
                description,
                type,
                nodata,
                index -> change.apply(this, index),
                whole == null ? null : whole().withEachPlane(change),
                indexInWhole);
    }

    /** The same planes, no longer of the original's quantity. */
    public Hyperstack asDerived() {
        return withType(SampleType.DERIVED).withDescription(description.derived());
    }

    /** Each channel, filtered, and a map after it: planes 2i and 2i + 1 come from plane i. */
    public Hyperstack doubled(IntFunction<Plane> newPlanes) {
        return withPlanes(description.doubled(), newPlanes).withType(SampleType.DERIVED);
    }

    /** A part of every plane, as if there were no more. */
    public Hyperstack crop(Region region) {
        return regridded(
                new Region(0, 0, region.width, region.height),
                place -> place.startingAt(region.x, region.y),
                plane -> plane.crop(region));
    }

    /** On another grid, to which every place and plane is taken. */
    public Hyperstack regridded(Region newBounds, UnaryOperator<Place> move, UnaryOperator<Plane> resample) {
        return new Hyperstack(
                newBounds,
                description.with(image -> {
                    image.place = move.apply(image.place);
                    image.otherPlaces.replaceAll((picture, place) -> move.apply(place));
                    image.bands.forEach(band -> NoiseFloor.follow(band, bounds, resample));
                }),
                type,
                nodata,
                index -> resample.apply(plane(index)),
                whole == null ? null : whole.regridded(newBounds, move, resample),
                indexInWhole);
    }

    /** Some of the planes. A guess at their scale is still made from the whole, so it is the same whichever are filtered. */
    public Hyperstack picked(Axes newAxes, IntUnaryOperator indexHere) {
        return new Hyperstack(
                bounds,
                description.picked(newAxes, indexHere),
                type,
                nodata,
                index -> plane(indexHere.applyAsInt(index)),
                whole == null ? this : whole,
                index -> indexInWhole(indexHere.applyAsInt(index)));
    }

    /** Some of the planes, as if there were no others. */
    public Hyperstack only(Axes newAxes, IntUnaryOperator indexHere) {
        return replaced(bounds, description.picked(newAxes, indexHere), index -> plane(indexHere.applyAsInt(index)));
    }

    /** Those channels alone, here and in the whole. They must be in order. */
    public Hyperstack withChannels(int[] channels) {
        int all = axes().channels;
        IntUnaryOperator here = index -> index / channels.length * all + channels[index % channels.length];
        Hyperstack some = only(new Axes(channels.length, axes().slices, axes().frames), here);
        return whole == null || whole.axes().channels != all
                ? some
                : new Hyperstack(
                        bounds,
                        some.description,
                        type,
                        nodata,
                        some.planes,
                        whole.withChannels(channels),
                        index ->
                                indexInWhole(here.applyAsInt(index)) / all * channels.length + index % channels.length);
    }

    /** With factor × value + offset for each value, in place of any scale and offset that the file gave. */
    public Hyperstack unpacked(double factor, double offset) {
        SampleType unpacking = SampleType.FLOAT.calibrated(factor, offset);
        // Whatever was found out about the packed numbers is not true of these.
        Description anew = description.withScales(channel -> {
            KnownScale known = description.scale(channel);
            return known == null || known.source == KnownScale.Source.GUESSED ? null : known.in(KnownScale.State.NAMED);
        });
        return new Hyperstack(
                bounds,
                anew,
                type.withUnits(1, 0).calibrated(factor, offset),
                unpacking.value(Rows.toFloat(nodata)),
                index -> plane(index).then(unpacking::toValues),
                whole == null ? null : whole.unpacked(factor, offset),
                indexInWhole);
    }

    /** The index of the plane of this image from which a plane of a result comes. */
    public int sourceOf(Hyperstack result, int index) {
        return index / (result.axes().channels / axes().channels) % axes().planes();
    }

    public String describeSize() {
        return bounds.width + " x " + bounds.height + " pixels"
                + (axes().planes() > 1 ? " in " + axes().planes() + " planes" : "");
    }
}
