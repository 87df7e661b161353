package org.speckless.filter.stripe.shadows;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.filter.stripe.shadows.ShadowFit.Side;
import org.speckless.image.Plane;
import org.speckless.image.Shrinking;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;

/**
 * How striped some patches are: what a fit of shadows removes along the lines, against what the same fit removes a
 * little askew. Noise, texture and a scene's grain give as much askew, so the excess is stripes.
 */
public final class Evidence {
    private static final double[] SLOPES = {0, -0.15, 0.15};
    private static final int ITERATIONS = 100;

    private static final float STEADINESS = 2;
    private static final float STIFF = 8;
    private static final double SUPPLEST = 0.5;

    /** The steadiness for stripes whose whole excess a stiff fit would lose. */
    private static final double STEADINESS_PER_LENGTH = 0.1;

    /** The excess that chance gives noise in n blocks stays below this over √n of their steps. */
    private static final double CHANCE = 1.5;

    /** Two corrections of one picture share its noise, so chance parts them by only this share of that. */
    private static final double PAIRED = 0.2;

    private static final double LEAST_SHARE = 0.02;
    private static final double LEAST_RATIO = 1.7;

    /** From this ratio of squared depths on, a fit takes so little of the scene that even faint stripes are worth it. */
    private static final double SAFE_RATIO = 5.5;

    /** From this one on, the scene has so few lines of its own that strong steps need less sparing. */
    private static final double LENIENT_RATIO = 8;

    /** Stripes are plain to see from this share of the picture's standard deviation. */
    private static final double VISIBLE = 0.06;

    /** Lines that are shorter still are a scene's texture. */
    private static final double SHORTEST = 0.6;

    /** Dark shadows must explain this many times what bright ones do, beyond chance. */
    private static final double ONE_SIDED = 1.04;

    /** The depth of thin stripes, and of wide ones, shows against the lines this far away. */
    private static final int THIN = 4;

    private static final int WIDE = 12;

    final boolean areWide;
    private final int zoom;
    private final Brightness brightness;
    private final Job job;

    /** By slope, then by patch. */
    private final List<List<Tile>> steps;

    private final float usualStep;
    private final Moments sizes = new Moments();
    private final double contrast;
    private final Removal saving;
    private final Removal relief;
    private double shortness = Double.NaN;

    /** A sum over the patches, along the lines and in the askew direction where it is greater. */
    private static final class Removal {
        final double along;
        final double askew;

        Removal(ShadowFit[][] fits, ToDoubleFunction<ShadowFit> measure) {
            double[] sums = Stream.of(fits)
                    .mapToDouble(
                            ofSlope -> Stream.of(ofSlope).mapToDouble(measure).sum())
                    .toArray();
            along = sums[0];
            askew = Math.max(sums[1], sums[2]);
        }

        double excess() {
            return along - askew;
        }

        double ratio() {
            return along / askew;
        }
    }

    /** Of aligned patches, shrunk that many times. */
    public Evidence(List<Plane> patches, Brightness brightness, int zoom, Job job) {
        this(patches, brightness, zoom, 0, job);
    }

    private Evidence(List<Plane> patches, Brightness brightness, int zoom, float givenStep, Job job) {
        this.brightness = brightness;
        this.zoom = zoom;
        this.job = job;
        Tile[][] found = new Tile[SLOPES.length][patches.size()];
        Moments[] levels = new Moments[patches.size()];
        for (int i = 0; i < patches.size(); i++) {
            int patch = i;
            Tile lines = roots(patches.get(i));
            job.inParallel(SLOPES.length, k -> found[k][patch] = BlockSteps.of(lines, SLOPES[k]));
            levels[i] = Moments.of(new Plane(lines.width(), lines.height(), lines::copyTo), job);
            for (float step : found[0][i].flat()) {
                sizes.add(Math.abs(step));
            }
        }
        steps = Stream.of(found).map(Arrays::asList).collect(Collectors.toList());
        contrast = Math.sqrt(Moments.combine(Arrays.asList(levels)).variance());
        usualStep = givenStep > 0 ? givenStep : BlockSteps.usual(steps.get(0));
        ShadowFit[][] fits = fits(STEADINESS);
        saving = new Removal(fits, ShadowFit::saving);
        Removal thin = new Removal(fits, fit -> fit.relief(THIN));
        Removal wide = new Removal(fits, fit -> fit.relief(WIDE));
        relief = wide.ratio() > thin.ratio() ? wide : thin;
        areWide = zoom > 1 || wide.ratio() > thin.ratio();
    }

    private ShadowFit[][] fits(float steadiness) {
        return fits(steps, steadiness, Side.BOTH);
    }

    private ShadowFit[][] fits(List<List<Tile>> ofSlopes, float steadiness, Side side) {
        int patches = ofSlopes.get(0).size();
        ShadowFit[][] fits = new ShadowFit[ofSlopes.size()][patches];
        job.inParallel(fits.length * patches, i -> {
            Tile own = ofSlopes.get(i / patches).get(i % patches);
            fits[i / patches][i % patches] =
                    new ShadowFit(own, Trust.belowUsual(own, usualStep), usualStep, steadiness, side, ITERATIONS);
        });
        return fits;
    }

    /** The same measure of the same patches, once they are corrected. */
    public Evidence after(List<Plane> corrected) {
        return new Evidence(corrected, brightness, zoom, usualStep, job);
    }

    /** The share of all steps across the lines that stripes make, less what chance might. */
    public double share() {
        return saving.excess() > 0 ? saving.excess() * usualStep / (sizes.mean() * sizes.count()) - chance() : 0;
    }

    private double chance() {
        return CHANCE / Math.sqrt((double) sizes.count());
    }

    public boolean standsOut() {
        return share() > LEAST_SHARE && saving.along > LEAST_RATIO * saving.askew;
    }

    /** Whether removing them as shadows does more good than harm, since that takes some of the scene too. */
    public boolean warrantsShadows() {
        double depth = Math.sqrt(relief.excess() / sizes.count()) * usualStep;
        // Without noise or texture, the usual step is an edge, and the fit would spare none.
        return standsOut()
                && !BlockSteps.areIsolated(steps.get(0))
                && (relief.along > SAFE_RATIO * relief.askew || (depth > VISIBLE * contrast && shortness() < SHORTEST));
    }

    /** The share of the stripes that is left, from 0 to 1. */
    public double leftOf(Evidence before) {
        return Math.max(0, Math.min(1, saving.excess() / before.saving.excess()));
    }

    /** Whether one correction of the patches leaves their lines more alike than another, beyond chance. */
    public boolean prefers(List<Plane> one, List<Plane> other) {
        return roughness(one) < (1 - PAIRED * chance()) * roughness(other);
    }

    private double roughness(List<Plane> corrected) {
        return BlockSteps.usual(
                corrected.stream().map(patch -> BlockSteps.of(roots(patch), 0)).collect(Collectors.toList()));
    }

    private Tile roots(Plane patch) {
        Plane roots = brightness.roots(zoom == 1 ? patch : Shrinking.by(zoom, patch));
        return roots.read(roots.bounds());
    }

    /** How many times stronger than usual a step may be and still pass for a stripe's: more if the scene has few lines. */
    double leniency() {
        return standsOut() ? Math.max(1, Math.pow(relief.ratio() / LENIENT_RATIO, 2)) : 1;
    }

    /** Whether the stripes are dark on an unshadowed picture, so that dark shadows explain more than bright ones. */
    public boolean areDark() {
        return savingAlong(Side.DARK) > (ONE_SIDED + chance()) * savingAlong(Side.BRIGHT);
    }

    private double savingAlong(Side side) {
        return Stream.of(fits(steps.subList(0, 1), STEADINESS, side)[0])
                .mapToDouble(ShadowFit::saving)
                .sum();
    }

    /** What suits the stripes' length. */
    double steadiness() {
        return standsOut()
                ? Math.max(SUPPLEST, STEADINESS_PER_LENGTH / Math.max(shortness(), STEADINESS_PER_LENGTH / STEADINESS))
                : 1;
    }

    /** The share of the excess that a stiff fit loses. It misses the stripes' ends, so this falls as 1 / length. */
    private double shortness() {
        if (Double.isNaN(shortness)) {
            shortness = 1 - new Removal(fits(STIFF), ShadowFit::saving).excess() / saving.excess();
        }
        return shortness;
    }
}
