package org.speckless.image.meta;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that is known of an image besides its pixels. It goes with them through every reader, filter, host and writer. */
public final class Description {
    /** How the channels are shown. */
    public enum Colour {
        GREY,
        /** The least value is white. */
        INVERTED,
        /** The first three of each picture's bands. */
        RGB
    }

    /** What a format knows beyond these fields, for its own writer. */
    public interface Extras {}

    /** Extras that are true of the acquisition, whatever becomes of its bands. */
    public interface Product extends Extras {}

    public final Axes axes;
    /** False for the pages of a file that does not say what they are. */
    public final boolean slicesAreDepth;

    public final Spacing spacing;
    public final Place place;
    public final Colour colour;
    /** Whether the channels are the colours of a palette, whose indices the file holds. */
    public final boolean fromPalette;
    /** How many channels are the bands of one picture. ImageJ's channels are pictures of their own. */
    public final int bandsInPicture;

    public final String comment;
    public final @Nullable Extras extras;
    /** For each plane, as far as they go. */
    public final List<String> labels;
    /** One for each plane, or none. */
    public final List<Acquisition> acquisitions;
    /** The lines that record what Speckless has done to the image. */
    public final List<String> history;
    /** One for each channel, or for each plane where the dates differ. */
    public final List<Band> bands;
    /** By their number, the pictures that do not lie where the first does. */
    public final Map<Integer, Place> otherPlaces;
    /** Named as a band's are. */
    public final Map<String, String> items;

    private Description(Builder image) {
        axes = image.axes;
        slicesAreDepth = image.slicesAreDepth;
        spacing = image.spacing;
        place = image.place;
        colour = image.colour;
        fromPalette = image.fromPalette;
        bandsInPicture = image.bandsInPicture;
        comment = image.comment;
        extras = image.extras;
        labels = Collections.unmodifiableList(new ArrayList<>(image.labels));
        acquisitions = Collections.unmodifiableList(new ArrayList<>(image.acquisitions));
        history = Collections.unmodifiableList(new ArrayList<>(image.history));

        bands = Collections.unmodifiableList(
                image.bands.stream().map(Band.Builder::build).collect(Collectors.toList()));
        otherPlaces = Collections.unmodifiableMap(new TreeMap<>(image.otherPlaces));
        items = Collections.unmodifiableMap(new LinkedHashMap<>(image.items));
    }

    /** Of which nothing more is known. */
    public static Description of(Axes axes) {
        Builder image = new Builder();
        image.axes = axes;
        image.resetBands(axes.channels);
        image.bandsInPicture = axes.channels;
        return new Description(image);
    }

    public Description with(Consumer<Builder> change) {
        Builder image = new Builder();
        image.axes = axes;
        image.slicesAreDepth = slicesAreDepth;
        image.spacing = spacing;
        image.place = place;
        image.colour = colour;
        image.fromPalette = fromPalette;
        image.bandsInPicture = bandsInPicture;
        image.comment = comment;
        image.extras = extras;
        image.labels = labels;
        image.acquisitions = acquisitions;
        image.history = history;
        bands.forEach(band -> image.bands.add(band.toBuilder()));
        image.otherPlaces.putAll(otherPlaces);
        image.items.putAll(items);
        change.accept(image);
        return new Description(image);
    }

    public Band band(int plane) {
        return bands.get(plane % bands.size());
    }

    /** The band's own, or else its first plane's label. */
    public String name(int channel) {
        Band band = band(channel);
        if (band.role == Role.ALPHA && !band.name.toLowerCase(Locale.ROOT).contains("alpha")) {
            return (band.name + " alpha").trim();
        }
        return band.name.isEmpty() && channel < labels.size()
                ? labels.get(channel).split("\n", 2)[0]
                : band.name;
    }

    /** The plane's own, or else its band's name. */
    public String label(int plane) {
        return plane < labels.size() && !labels.get(plane).isEmpty() ? labels.get(plane) : band(plane).name;
    }

    /** Empty unless the image holds several series, or is one of several. */
    public String series(int plane) {
        return acquisitions.isEmpty() ? "" : acquisitions.get(plane).series;
    }

    /** Whether the channels are the dates of one series or more, as in SNAP's stacks. */
    public boolean hasDatesAsBands() {
        return !acquisitions.isEmpty() && axes.channels > 1 && axes.planes() == axes.channels;
    }

    /** The most trusted of what the channel's dates say. */
    public @Nullable KnownScale scale(int channel) {
        return IntStream.range(0, Math.max(1, bands.size() / axes.channels))
                .mapToObj(date -> band(date * axes.channels + channel).scale)
                .filter(Objects::nonNull)
                .max(Comparator.<KnownScale, KnownScale.Source>comparing(known -> known.source)
                        .thenComparing(known -> known.certainty))
                .orElse(null);
    }

    /** With a scale, or null, for each channel. */
    public Description withScales(IntFunction<@Nullable KnownScale> ofChannel) {
        return with(image -> {
            for (int channel = 0; channel < axes.channels; channel++) {
                KnownScale known = ofChannel.apply(channel);
                for (int i = channel; i < bands.size(); i += axes.channels) {
                    image.band(i).scale = known;
                }
            }
        });
    }

    /** Whether one nodata value serves every plane. */
    public boolean sharesNodata() {
        return bands.stream().allMatch(band -> Double.compare(band.mark(), band(0).mark()) == 0);
    }

    /** Whether one factor and offset serve every plane. */
    public boolean sharesPacking() {
        return bands.stream().allMatch(band -> band.factor == band(0).factor && band.offset == band(0).offset);
    }

    public boolean isPacked() {
        return bands.stream().anyMatch(Band::isPacked);
    }

    public boolean hasAlpha() {
        return bands.stream().anyMatch(band -> band.role == Role.ALPHA);
    }

    /** The same planes arranged otherwise keep what is known of each. Others keep only their channels, if those stay. */
    public Description along(Axes other) {
        if (other.channels == axes.channels && other.slices == axes.slices && other.frames == axes.frames) {
            return this;
        }
        boolean samePlanes = other.planes() == axes.planes();
        return with(image -> {
            image.axes = other;
            if (!samePlanes) {
                image.labels = Collections.emptyList();
                image.acquisitions = Collections.emptyList();
            }
            if (!samePlanes && other.channels != axes.channels) {
                image.resetBands(other.channels);
            } else {
                image.setBands(
                        samePlanes && bands.size() > axes.channels ? other.planes() : other.channels, this::band);
            }
            for (int i = 0; i < image.bands.size() && other.channels != axes.channels; i++) {
                image.band(i).number = i % other.channels + 1;
            }
        });
    }

    /** Of some of the planes, by their indices here. */
    public Description picked(Axes other, IntUnaryOperator here) {
        return with(image -> {
            image.axes = other;
            boolean byPlane = bands.size() > axes.channels || hasDatesAsBands();
            image.setBands(byPlane ? other.planes() : other.channels, plane -> band(here.applyAsInt(plane)));
            image.labels = each(labels.isEmpty() ? 0 : other.planes(), plane -> label(here.applyAsInt(plane)));
            image.acquisitions = each(
                    acquisitions.isEmpty() ? 0 : other.planes(), plane -> acquisitions.get(here.applyAsInt(plane)));
        });
    }

    private static <T> List<T> each(int count, IntFunction<T> make) {
        return IntStream.range(0, count).mapToObj(make).collect(Collectors.toList());
    }

    /** For planes that are no longer of the original's quantity. */
    public Description derived() {
        return with(image -> {
            image.comment = "";
            image.items.keySet().removeIf(Items::isUnit);
            for (Band.Builder band : image.bands) {
                band.forgetQuantity();
                band.role = band.role == Role.MEASUREMENT ? Role.OTHER : band.role;
            }
        });
    }

    /** With a map after each channel, which itself keeps only its role and scale. */
    public Description doubled() {
        return along(new Axes(2 * axes.channels, axes.slices, axes.frames))
                .derived()
                .with(image -> {
                    image.colour = Colour.GREY;
                    image.bandsInPicture *= bandsInPicture > 1 ? 2 : 1;
                    // The result has no factor, without which packed numbers are on no scale.
                    for (int channel = 0; channel < axes.channels && !isPacked(); channel++) {
                        image.band(2 * channel).role =
                                band(channel).role == Role.ALPHA ? Role.OTHER : band(channel).role;
                        image.band(2 * channel).scale = scale(channel);
                    }
                });
    }

    /** A description while it is being made. */
    public static final class Builder {
        public Axes axes = Axes.ONE_PLANE;
        public boolean slicesAreDepth = true;
        public Spacing spacing = Spacing.NONE;
        public Place place = Place.NONE;
        public Colour colour = Colour.GREY;
        public boolean fromPalette;
        public int bandsInPicture = 1;
        public String comment = "";
        public @Nullable Extras extras;
        public List<String> labels = Collections.emptyList();
        public List<Acquisition> acquisitions = Collections.emptyList();
        public List<String> history = Collections.emptyList();
        public final List<Band.Builder> bands = new ArrayList<>();
        public final Map<Integer, Place> otherPlaces = new TreeMap<>();
        public final Map<String, String> items = new LinkedHashMap<>();

        private Builder() {}

        public Band.Builder band(int plane) {
            return bands.get(plane % bands.size());
        }

        public void setBands(int count, IntFunction<Band> band) {
            List<Band.Builder> others = each(count, i -> band.apply(i).toBuilder());
            bands.clear();
            bands.addAll(others);
        }

        /** That many, of which nothing is known. */
        public void resetBands(int count) {
            bands.clear();
            for (int i = 0; i < count; i++) {
                bands.add(new Band.Builder());
                band(i).number = i % axes.channels + 1;
            }
        }

        /** One for each plane. Their dates become the labels, after whatever else tells the planes of one date apart. */
        public void setAcquisitions(List<Acquisition> all) {
            acquisitions = all;
            List<String> dates = Acquisition.labels(all);
            List<String> before = labels;
            boolean several = all.stream().anyMatch(one -> !one.series.equals(all.get(0).series));
            labels = each(all.size(), plane -> {
                String start = axes.channels > 1 ? band(plane).name : several ? all.get(plane).series : "";
                return dates.get(plane).isEmpty() && !several && plane < before.size()
                        ? before.get(plane)
                        : (start + " " + dates.get(plane)).trim();
            });
        }
    }
}
