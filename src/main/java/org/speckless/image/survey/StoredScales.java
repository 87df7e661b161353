package org.speckless.image.survey;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;

/** Holds stored scales against their pixels on the way in, and gives them the pixels' levels on the way out. */
public final class StoredScales {
    private StoredScales() {}

    /** Reads nothing if that has been done. */
    public static Hyperstack checked(Hyperstack image) {
        Description description = image.description();
        if (description.bands.stream()
                .noneMatch(band -> band.scale != null && band.scale.state == KnownScale.State.STORED)) {
            return image;
        }
        return image.withScales(channel -> {
            KnownScale known = description.scale(channel);
            return known != null && known.state == KnownScale.State.STORED
                    ? Levels.of(image, channel).judge(known)
                    : known;
        });
    }

    /** For an image whose channels may have been split off or rearranged since those were stored; each finds its own. */
    public static Hyperstack assigned(List<@Nullable KnownScale> stored, Hyperstack image) {
        return checked(image.withScales(channel -> {
            KnownScale usual = inOrder(stored, channel, image.axes().channels);
            if (stored.size() == 1) {
                return usual;
            }
            Levels levels = Levels.of(image, channel);
            return Stream.concat(Stream.of(usual), stored.stream())
                    .filter(known -> known != null && known.levels().length > 0 && levels.areLike(known))
                    .findFirst()
                    .orElse(usual);
        }));
    }

    /** A channel's own if their number is still the same, and else the scale that all had, if they had one. */
    public static @Nullable KnownScale inOrder(List<@Nullable KnownScale> stored, int channel, int channels) {
        boolean alike = stored.stream()
                        .map(known -> known == null ? null : known.scale)
                        .distinct()
                        .count()
                == 1;
        return stored.size() == channels ? stored.get(channel) : alike ? stored.get(0) : null;
    }

    /** The description that is to be stored with these pixels. A scale that no run has vouched for keeps its old levels. */
    public static Description toStore(Hyperstack image) {
        Description description = image.description();
        return description.withScales(channel -> {
            KnownScale known = description.scale(channel);
            if (known == null || !isShared(description, channel, known.scale)) {
                return null;
            }
            switch (known.state) {
                case SETTLED:
                case INTACT:
                case CONVERTED:
                    return known.storedWith(Levels.of(image, channel).on(known.scale));
                case BLANK:
                case CONTRADICTED:
                    return null;
                default:
                    return known;
            }
        });
    }

    /** Several series in one channel may have been taken for different things. */
    private static boolean isShared(Description image, int channel, Scale scale) {
        return IntStream.range(0, image.bands.size() / image.axes.channels)
                .mapToObj(date -> image.band(date * image.axes.channels + channel).scale)
                .allMatch(known -> known == null || known.state != KnownScale.State.SETTLED || known.scale == scale);
    }
}
