package org.speckless.filter.stripe.direction;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Job;

/** What the user said about the way that the stripes run, and what some planes show of it. */
public final class Direction {
    /** Null for auto. */
    public final @Nullable Slant given;

    /** An angle outranks the default direction, and auto. */
    public Direction(String direction, @Nullable Double angle) {
        if (angle != null && direction.equals("horizontal")) {
            throw new BadInputException(
                    "angle and direction=horizontal both say how the stripes run; give only one of them.");
        }
        given = angle != null
                ? Slant.ofDegrees(angle)
                : direction.equals("auto") ? null : direction.equals("vertical") ? Slant.VERTICAL : Slant.HORIZONTAL;
    }

    /** Null if no direction stands out in any of the planes. */
    public static @Nullable Slant found(List<Plane> planes, Job job) {
        return mostAgreed(planes, plane -> SlantSearch.find(plane, job));
    }

    /** The same in the quarters of the middle plane, for stripes that lie off the centre. */
    public static @Nullable Slant foundInParts(List<Plane> planes, Job job) {
        Plane plane = planes.get(planes.size() / 2);
        Region all = plane.bounds();
        Slant found = found(
                all.cut((all.width + 1) / 2, (all.height + 1) / 2).stream()
                        .map(plane::crop)
                        .collect(Collectors.toList()),
                job);
        // The jumps of a stepped slant hold for its own quarter only.
        return found == null ? null : Slant.ofDegrees(found.degrees());
    }

    /** A rough angle, made exact where the planes allow. */
    public static Slant refined(Slant rough, List<Plane> planes, Job job) {
        Slant exact = mostAgreed(planes, plane -> SlantSearch.near(rough, plane, job));
        return exact == null ? rough : exact;
    }

    private static @Nullable Slant mostAgreed(List<Plane> planes, Function<Plane, @Nullable Slant> search) {
        List<Slant> found = planes.stream().map(search).filter(Objects::nonNull).collect(Collectors.toList());
        return found.stream()
                .min(Comparator.comparingDouble(
                        slant -> found.stream().mapToDouble(slant::degreesFrom).sum()))
                .orElse(null);
    }
}
