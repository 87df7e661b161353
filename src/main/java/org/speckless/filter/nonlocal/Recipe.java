package org.speckless.filter.nonlocal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;

/**
 * The passes at one resolution. The first thresholds Haar coefficients; each later one is guided by the estimate
 * before it. The constants were tuned on photographs that the manual does not report on.
 */
final class Recipe {
    /** Beyond what is being rendered, this much of the input is enough for every pass. */
    static final int MARGIN = 256;
    /** The same of the last pass, for the steps that follow it. */
    private static final int LAST_MARGIN = 64;

    /** The share of what has been removed that the last pass puts back, to look for detail in it. */
    private static final double RESIDUE = 0.3;

    private final Search first;
    private final List<BiFunction<Run, Plane, Plane>> later = new ArrayList<>();
    private final List<Search> laterSearches = new ArrayList<>();

    Recipe(Search first) {
        this.first = first;
    }

    /** Thresholds cosine coefficients, in groups found on the estimate. */
    Recipe threshold(Search search) {
        return then(search, (run, pilot) -> {
            Plane roots = run.pass(
                    search,
                    run.observed.roots(pilot, run.byGrain(0.3, 0.6)),
                    () -> run.coefficients(Butterflies.cosine(), search, Math.pow(run.byGrain(2.9, 3.4), 2)));
            return blend(pilot, run.observed.fromRoots(roots), 0.85);
        });
    }

    Recipe wiener(Search search) {
        // The guide needs more of the noise when the pilot is only a first pass.
        double noiseInGuide = later.isEmpty() ? 0.35 : 0.2;
        return then(
                search,
                (run, pilot) -> run.pass(
                        search,
                        run.observed.guidedBy(pilot, run.byGrain(noiseInGuide, noiseInGuide + 0.4), 1),
                        () -> run.coefficients(Butterflies.cosine(), search, run.byGrain(0.85, 1.25))));
    }

    Recipe ridge(Search search) {
        return then(
                search,
                (run, pilot) -> blend(
                        pilot,
                        run.pass(
                                search,
                                run.observed.guidedBy(pilot, run.byGrain(0.2, 0.6), 1),
                                () -> run.ridge(search, run.byGrain(0.6, 1))),
                        0.75));
    }

    Recipe ridgeOnResidue(Search search) {
        return then(
                search,
                (run, pilot) ->
                        run.pass(search, run.observed.guidedBy(pilot, -0.2, RESIDUE), () -> run.ridge(search, 2.5)));
    }

    private Recipe then(Search search, BiFunction<Run, Plane, Plane> pass) {
        laterSearches.add(search);
        later.add(pass);
        return this;
    }

    /** What a pass has not kept is computed anew by each reader, which over several passes takes exponential time. */
    private int margin(int passesDone) {
        return LAST_MARGIN
                + laterSearches.stream()
                        .skip(passesDone - 1L)
                        .mapToInt(Search::reach)
                        .sum();
    }

    int passes() {
        return 1 + later.size();
    }

    Plane apply(Observation observed, double strength, Job job) {
        Run run = new Run(observed, strength, job);
        Kept passes = new Kept(job);
        Plane roots = run.pass(
                first,
                observed.roots(run.byGrain(0.5, 0)),
                () -> run.coefficients(Butterflies.haar(Groups.SIDE), first, Math.pow(run.byGrain(3.1, 3.4), 2)));
        Plane estimate = passes.setAround(observed.fromRoots(roots), margin(1));
        for (int i = 0; i < later.size(); i++) {
            estimate = passes.setAround(observed.floored(later.get(i).apply(run, estimate)), margin(i + 2));
        }
        return estimate;
    }

    /** Estimates that err in different ways are better together. */
    private static Plane blend(Plane earlier, Plane newer, double share) {
        return newer.mix(earlier, 1 - share);
    }

    private static final class Run {
        /** The sum of neighbours' correlations on both axes in a usual radar product. */
        private static final double USUAL_GRAIN = 0.8;

        final Observation observed;
        private final double strength;
        private final Job job;

        Run(Observation observed, double strength, Job job) {
            this.observed = observed;
            this.strength = strength;
            this.job = job;
        }

        double byGrain(double whenWhite, double whenCorrelated) {
            return whenWhite
                    + (whenCorrelated - whenWhite)
                            * Math.min(1, (observed.noise.alongX[1] + observed.noise.alongY[1]) / USUAL_GRAIN);
        }

        Plane pass(Search search, Layers layers, Supplier<Shrinker> shrinkers) {
            return new GroupPass(search, shrinkers).apply(layers, job);
        }

        Shrinker coefficients(Butterflies inPatch, Search search, double caution) {
            return new CoefficientShrinker(inPatch, search.members, observed.noise, caution * strength * strength);
        }

        Shrinker ridge(Search search, double caution) {
            return new RidgeShrinker(search.members, observed.noise, caution * strength * strength);
        }
    }
}
