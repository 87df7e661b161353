package org.speckless.io;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.NoiseFloor;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Items;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.survey.StoredScales;

/** The items in which format version 2 stores what GDAL has no field for. GDAL carries them into other files. */
public final class StoredItems {
    public static final String VERSION = "2";

    private static final String FORMAT = "SPECKLESS_FORMAT";
    private static final String SCALE = "SPECKLESS_SCALE";
    private static final String NOISE = "SPECKLESS_SUBTRACTED_NOISE";
    private static final String LABEL = "SPECKLESS_LABEL";

    private StoredItems() {}

    /** With those items turned into what they stand for; a file without them may be of version 1. */
    public static Description read(Description stored, Consumer<String> notes) {
        String version = stored.items.get(FORMAT);
        if (version != null && !version.equals(VERSION)) {
            notes.accept("The file is from a newer Speckless, so some of what it says of itself may not be used.");
        }
        Description read = withNoise(stored).with(image -> {
            image.items.remove(FORMAT);
            if (stored.bands.stream().allMatch(band -> band.items.containsKey(LABEL))) {
                image.labels = stored.bands.stream()
                        .map(band -> band.items.getOrDefault(LABEL, ""))
                        .collect(Collectors.toList());
            }
            for (int i = 0; i < image.bands.size(); i++) {
                image.band(i).scale = KnownScale.parse(
                        stored.band(i % stored.axes.channels).items.getOrDefault(SCALE, ""));
                forget(image.band(i));
            }
        });
        return version == null && read.bands.stream().allMatch(band -> band.scale == null)
                ? VersionOne.withScales(read)
                : read;
    }

    /**
     * With those items in place of what they stand for.
     *
     * @param labelled whether the labels have no other place in the file
     */
    public static Description written(Description result, boolean labelled) {
        boolean hasDates = labelled && !result.acquisitions.isEmpty() && !result.hasDatesAsBands();
        return result.with(image -> {
            image.items.put(FORMAT, VERSION);
            image.setBands(result.axes.planes(), result::band);
            for (int i = 0; i < image.bands.size(); i++) {
                KnownScale scale = i < result.axes.channels ? result.band(i).scale : null;
                Items.add(image.band(i).items, "", SCALE, scale == null ? "" : scale.text());
                storeNoise(image.band(i));
                Items.add(image.band(i).items, "", LABEL, hasDates ? result.label(i) : "");
            }
        });
    }

    public static void storeNoise(Band.Builder band) {
        Items.add(
                band.items,
                "",
                NOISE,
                band.subtracted instanceof NoiseFloor ? ((NoiseFloor) band.subtracted).text() : "");
    }

    /** With the noise that each band says was subtracted from it. */
    public static Description withNoise(Description stored) {
        return stored.with(image -> image.bands.forEach(band -> {
            String text = band.items.remove(NOISE);
            band.subtracted = text == null ? band.subtracted : NoiseFloor.parse(text);
        }));
    }

    /** As if the file had stored those scales in items. */
    public static void adopt(List<@Nullable KnownScale> scales, Description.Builder image) {
        image.items.put(FORMAT, VERSION);
        for (int channel = 0; channel < image.axes.channels; channel++) {
            KnownScale scale = StoredScales.inOrder(scales, channel, image.axes.channels);
            Items.add(image.band(channel).items, "", SCALE, scale == null ? "" : scale.text());
        }
    }

    public static void forget(Band.Builder band) {
        band.items.remove(SCALE);
        band.items.remove(LABEL);
        band.items.remove(NOISE);
    }
}
