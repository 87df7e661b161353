package org.speckless.filter.stripe;

import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;

/** What the user said about the way that the stripes run. */
public final class Direction {
    /** Null for auto. */
    private final @Nullable Slant given;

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

    /** @param advises whether to look for stripes that run another way than was said */
    Slant of(Plane plane, boolean advises, Job job) {
        if (given == null) {
            Slant found = SlantSearch.find(plane, job);
            job.notes.ofPlane(Finding.Kind.ESTIMATED.of(
                    "direction",
                    found == null
                            ? "Found no stripes that stand out in any direction, and so took direction=vertical."
                            : "Found stripes at " + found.option() + "."));
            return found == null ? Slant.VERTICAL : found;
        }
        Slant slant = SlantSearch.near(given, plane, job);
        if (!slant.option().equals(given.option())) {
            job.notes.ofPlane(
                    Finding.Kind.ESTIMATED.of("direction", "The stripes run at exactly " + slant.option() + "."));
        }
        Slant other = advises ? SlantSearch.find(plane, job) : null;
        if (other != null
                && (other.upright != slant.upright
                        || Math.abs(other.slope - slant.slope) * Math.max(plane.bounds().width, plane.bounds().height)
                                > 1)) {
            job.notes.once(Finding.Kind.DOUBT.of(
                    "direction",
                    "The clearest stripes run at " + other.option() + ", not " + given.option()
                            + "; if those are meant, set that, or direction=auto."));
        }
        return slant;
    }
}
