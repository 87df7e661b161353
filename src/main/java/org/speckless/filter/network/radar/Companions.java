package org.speckless.filter.network.radar;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Role;
import org.speckless.image.survey.Survey;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.mask.Plateaus;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/**
 * Finds a band's other polarisation. A co-polarised band pairs only with a cross-polarised one: their speckle is
 * independent, whereas that of HH and VV, or of HV and VH, is partly shared and would pass for texture.
 */
public final class Companions {
    private static final double SHARED = 0.05;

    private final Hyperstack image;
    private final NoiseSettings settings;
    private final Job job;
    private @Nullable Hyperstack settledWhole;

    public Companions(Hyperstack settled, NoiseSettings settings, Job job) {
        image = settled;
        this.settings = settings;
        this.job = job;
    }

    /** The amplitudes that go with a plane's own, with a note; null if there are none. */
    public @Nullable Plane of(int index, Plane amplitude) {
        Hyperstack whole = image.whole();
        int own = image.indexInWhole(index);
        int channel = own % whole.axes().channels;
        int other = partner(whole.description(), channel);
        if (other < 0) {
            return null;
        }
        // The other band gets its own notes when it is filtered.
        Job quiet = job.quietChild();
        if (settledWhole == null) {
            settledWhole = Scales.settle(whole, settings, Scales.Use.DISPLAY_IF_BYTES, quiet);
        }
        LinearPlane companion = LinearPlane.of(settledWhole, own - channel + other, settings, quiet);
        if (!companion.isSpeckled() || sharesSpeckle(amplitude, companion.amplitude(), quiet)) {
            return null;
        }
        job.notes.once(Kind.NOTE
                .of(
                        "joint",
                        "Filtered {band} with the help of {companion}; set joint=false (--no-joint on the command line) to keep them apart.")
                .with("band", whole.description().band(channel).polarisation)
                .with("companion", whole.description().band(other).polarisation));
        return Plateaus.hidden(companion.amplitude());
    }

    /** As when one band was made from the other. Their ratio then has next to none of the grain that each has. */
    private static boolean sharesSpeckle(Plane own, Plane other, Job job) {
        return grain(own.over(other), job) < SHARED * grain(own.missingLike(other), job);
    }

    /** The mean square step of the logarithm from pixel to pixel. */
    private static double grain(Plane plane, Job job) {
        double[] logarithms = Survey.sparse(plane.map(Math::log), job).finiteValues();
        return IntStream.range(1, logarithms.length)
                .mapToDouble(i -> Math.pow(logarithms[i] - logarithms[i - 1], 2))
                .average()
                .orElse(0);
    }

    /** The channel whose name differs by its polarisation alone, or else the only one that suits; -1 if there is none. */
    static int partner(Description image, int channel) {
        String own = image.band(channel).polarisation;
        if (!own.matches("[HV]{2}")) {
            return -1;
        }
        char sent = own.charAt(0);
        for (String wanted : new String[] {"" + sent + opposite(own.charAt(1)), "" + opposite(sent) + own.charAt(1)}) {
            int[] found = IntStream.range(0, image.axes.channels)
                    .filter(other -> image.band(other).role == Role.MEASUREMENT
                            && image.band(other).polarisation.equals(wanted))
                    .filter(other -> Objects.equals(date(image, other), date(image, channel)))
                    .toArray();
            int[] alike = IntStream.of(found)
                    .filter(other -> rest(image, other).equals(rest(image, channel)))
                    .toArray();
            if (alike.length == 1) {
                return alike[0];
            }
            if (found.length == 1 && (date(image, channel) != null || !image.hasDatesAsBands())) {
                return found[0];
            }
        }
        return -1;
    }

    private static char opposite(char polarisation) {
        return polarisation == 'H' ? 'V' : 'H';
    }

    private static @Nullable LocalDateTime date(Description image, int channel) {
        return image.hasDatesAsBands() ? image.acquisitions.get(channel).date : null;
    }

    private static String rest(Description image, int channel) {
        return image.name(channel).toUpperCase(Locale.ROOT).replace(image.band(channel).polarisation, "");
    }
}
