package org.speckless.filter.stripe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.filter.stripe.direction.Direction;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;

/** The direction that a channel is treated in: the one with the most evidence, or the user's, checked against that. */
final class DirectionChoice {
    /** Lines with tilts of their own can mislead the search by this many pixels over their length. */
    private static final double MISLED_BY = 4;

    private static final double NEGLIGIBLE_DEGREES = 0.1;

    /** Interpolation flatters a slant, and sensors' stripes run along an axis. */
    private static final double AXIS_FAVOUR = 1.15;

    /** In the chosen direction. */
    final Sample sample;

    final List<Finding> findings = new ArrayList<>();

    /** @param sampler samples those planes for a direction */
    DirectionChoice(Direction direction, List<Plane> planes, Function<Slant, Sample> sampler, Job job) {
        Slant found = Direction.found(planes, job);
        List<Sample> rivals = candidates(found, planes.get(0).bounds())
                .map(sampler)
                .sorted(Comparator.comparingDouble(DirectionChoice::clarity).reversed())
                .collect(Collectors.toCollection(ArrayList::new));
        Slant local = found != null || rivals.get(0).evidence.standsOut() ? null : Direction.foundInParts(planes, job);
        if (local != null && local.slope != 0) {
            rivals.add(0, sampler.apply(local));
        }
        Slant slant = direction.given == null
                ? chosen(rivals.get(0), found)
                : checked(direction.given, Direction.refined(direction.given, planes, job), rivals);
        sample = rivals.stream()
                .filter(rival -> rival.slant.isLike(slant))
                .findFirst()
                .orElseGet(() -> sampler.apply(slant));
    }

    /** The search goes by thin stripes of full length, so the axes are tried too. */
    private static Stream<Slant> candidates(@Nullable Slant found, Region bounds) {
        Stream<Slant> axes = Stream.of(Slant.VERTICAL, Slant.HORIZONTAL);
        if (found == null || found.slope == 0) {
            return axes;
        }
        boolean nearAxis = Math.abs(found.slope) * (found.upright ? bounds.height : bounds.width) < MISLED_BY;
        return Stream.concat(axes.filter(axis -> nearAxis || axis.upright != found.upright), Stream.of(found));
    }

    private static double clarity(Sample sample) {
        return sample.evidence.standsOut() ? sample.evidence.share() * (sample.slant.slope == 0 ? AXIS_FAVOUR : 1) : 0;
    }

    private Slant chosen(Sample clearest, @Nullable Slant found) {
        boolean standsOut = clearest.evidence.standsOut();
        Slant taken = standsOut ? clearest.slant : found == null ? Slant.VERTICAL : found;
        findings.add(standsOut ? StripeFindings.found(taken) : StripeFindings.assumed(taken));
        return taken;
    }

    private Slant checked(Slant given, Slant exact, List<Sample> rivals) {
        if (!exact.isLike(given)) {
            findings.add(StripeFindings.refined(exact));
        }
        Sample clearest = rivals.get(0);
        if (clearest.evidence.standsOut() && clearest.slant.degreesFrom(exact) > NEGLIGIBLE_DEGREES) {
            findings.add(StripeFindings.clearerAlong(clearest.slant, given));
        } else {
            rivals.stream()
                    .filter(rival -> rival.slant.upright != exact.upright && rival.evidence.warrantsShadows())
                    .findFirst()
                    .ifPresent(rival -> findings.add(StripeFindings.alsoAlong(rival.slant)));
        }
        return exact;
    }
}
