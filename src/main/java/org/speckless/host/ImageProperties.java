package org.speckless.host;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Naming;
import org.speckless.image.meta.Place;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.Raster;
import org.speckless.io.StoredItems;
import org.speckless.io.VersionOne;
import org.speckless.io.tiff.DescriptionText;

/**
 * An image's description among its properties, which ImageJ copies to duplicates and saves in its own TIFFs. An
 * ImagePlus and an ImgPlus have the same ones.
 */
public final class ImageProperties {
    public static final List<String> NAMES = Collections.unmodifiableList(Arrays.asList(
            DescriptionText.PROPERTY,
            DescriptionText.NODATA_PROPERTY,
            DescriptionText.HISTORY_PROPERTY,
            DescriptionText.LOOK_PROPERTY,
            DescriptionText.SCALES_PROPERTY));

    final Map<String, String> texts;
    /** The image as it was in its file. */
    final @Nullable DescriptionText source;

    ImageProperties(Function<String, @Nullable Object> property) {
        Map<String, String> found = new HashMap<>();
        NAMES.forEach(name -> found.computeIfAbsent(name, unused -> Objects.toString(property.apply(name), null)));
        texts = Collections.unmodifiableMap(found);
        source = DescriptionText.parse(text(DescriptionText.PROPERTY));
    }

    /** For an image that holds a file's stored numbers. */
    static Map<String, String> of(Raster raster) {
        Description description = raster.description();
        Map<String, String> texts = new HashMap<>();
        texts.put(
                DescriptionText.PROPERTY,
                DescriptionText.of(
                        description.sharesPacking()
                                ? raster.described(image -> image.bands.forEach(StoredItems::storeNoise))
                                : raster.described(image -> image.bands.forEach(Band.Builder::forgetQuantity))));
        texts.put(DescriptionText.HISTORY_PROPERTY, String.join("\n", description.history));
        texts.put(DescriptionText.SCALES_PROPERTY, DescriptionText.ofScales(description));
        if (!Double.isNaN(raster.image().nodata())) {
            texts.put(
                    DescriptionText.NODATA_PROPERTY, Words.exact(raster.image().nodata()));
        }
        return texts;
    }

    String text(String name) {
        return texts.getOrDefault(name, "");
    }

    double nodata() {
        return Words.toNumber(text(DescriptionText.NODATA_PROPERTY), Double.NaN);
    }

    List<String> history() {
        String lines = text(DescriptionText.HISTORY_PROPERTY);
        return lines.isEmpty() ? Collections.emptyList() : Arrays.asList(lines.split("\n", -1));
    }

    /** What the source said, as far as it can be true of these axes. It has no place. */
    Description along(Axes axes) {
        Description known = source == null ? Description.of(Axes.ONE_PLANE) : StoredItems.withNoise(source.description);
        return known.with(image -> {
            image.axes = axes;
            image.slicesAreDepth = true;
            image.labels = Collections.emptyList();
            image.history = history();
            image.place = Place.NONE;
            if (known.axes.channels != axes.channels) {
                image.setBands(axes.channels, unused -> known.band(0));
                image.bandsInPicture = 1;
                image.colour = Description.Colour.GREY;
                for (int channel = 0; channel < axes.channels; channel++) {
                    image.band(channel).name = "";
                    image.band(channel).subtracted = null;
                    image.band(channel).number = channel + 1;
                }
            }
        });
    }

    /** Planes that are described but for their scales, with their packing, those scales, and their names interpreted. */
    Hyperstack completed(Hyperstack planes) {
        Band first = planes.description().band(0);
        Hyperstack packed = planes.withType(planes.type().withUnits(first.factor, first.offset));
        Description scaled = texts.containsKey(DescriptionText.SCALES_PROPERTY)
                ? StoredScales.assigned(DescriptionText.parseScales(text(DescriptionText.SCALES_PROPERTY)), packed)
                        .description()
                : VersionOne.withScales(packed.description());
        return packed.withDescription(Naming.interpreted(scaled));
    }

    /** For the stored numbers of an image that has nothing but these properties. */
    Hyperstack describe(Hyperstack stored) {
        return completed(stored.withDescription(along(stored.axes())).withNodata(nodata()));
    }
}
