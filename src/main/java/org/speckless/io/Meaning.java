package org.speckless.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.speckless.io.geo.Place;
import org.speckless.noise.scale.ScaleWords;

/** What a file says about its planes. A reader fills it in; whoever else changes it takes a copy. */
public final class Meaning {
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

    public SampleFormat format;
    public Colour colour = Colour.GREY;

    /** Whether the channels are the colours of a palette, whose indices the file holds. */
    public boolean fromPalette;

    /** How many channels are the bands of one picture. ImageJ's channels are pictures of their own. */
    public int bandsInPicture;

    /** One for each channel, or for each plane where the dates differ. */
    public List<Band> bands = new ArrayList<>();

    /** For each plane, as far as they go. */
    public List<String> labels = Collections.emptyList();

    public Place place = Place.NONE;

    /** By their number, the pictures that do not lie where the first does. */
    public Map<Integer, Place> otherPlaces = new TreeMap<>();

    public Spacing spacing = Spacing.NONE;
    public String description = "";

    /** Named as a band's are. */
    public Map<String, String> items = new LinkedHashMap<>();

    /** The lines that record what Speckless has done to the image. */
    public List<String> history = Collections.emptyList();

    public @Nullable Extras extras;

    public Meaning(SampleFormat format, int channels) {
        this.format = format;
        bandsInPicture = channels;
        for (int channel = 0; channel < channels; channel++) {
            bands.add(new Band());
        }
    }

    public Meaning copy() {
        Meaning copy = new Meaning(format, 0);
        copy.colour = colour;
        copy.fromPalette = fromPalette;
        copy.bandsInPicture = bandsInPicture;
        bands.forEach(band -> copy.bands.add(band.copy()));
        copy.labels = labels;
        copy.place = place;
        copy.otherPlaces.putAll(otherPlaces);
        copy.spacing = spacing;
        copy.description = description;
        copy.items.putAll(items);
        copy.history = history;
        copy.extras = extras;
        return copy;
    }

    public Band band(int plane) {
        return bands.get(plane % bands.size());
    }

    /** The band's own, or else its first plane's label. */
    public String name(int channel) {
        Band band = band(channel);
        if (band.isAlpha && !band.name.toLowerCase(Locale.ROOT).contains("alpha")) {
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

    /** What the file calls a channel's values, the weightiest first. */
    public List<String> words(int channel) {
        Band band = band(channel);
        return ScaleWords.after(
                history,
                Arrays.asList(
                        band.unit,
                        item(band.items, "units?"),
                        item(items, "units?"),
                        ScaleWords.ofModality(item(items, "modality")),
                        name(channel)));
    }

    private static String item(Map<String, String> among, String name) {
        for (Map.Entry<String, String> item : among.entrySet()) {
            if (item.getKey().toLowerCase(Locale.ROOT).matches(name)) {
                return item.getValue();
            }
        }
        return "";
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

    /** For planes that measure something else, with that many channels for each of these. */
    public Meaning derived(int channelsEach) {
        Meaning derived = copy();
        derived.description = "";
        derived.items.keySet().removeIf(name -> name.matches("(?i)units?"));
        derived.bands.clear();
        for (Band band : bands) {
            for (int i = 0; i < channelsEach; i++) {
                Band other = channelsEach == 1 ? band.copy() : new Band();
                other.unit = "";
                other.pack(1, 0);
                other.items.keySet().removeIf(name -> name.matches("(?i)units?"));
                derived.bands.add(other);
            }
        }
        if (channelsEach > 1) {
            derived.colour = Colour.GREY;
            derived.labels = Collections.emptyList();
            derived.bandsInPicture *= bandsInPicture > 1 ? channelsEach : 1;
        }
        return derived;
    }
}
