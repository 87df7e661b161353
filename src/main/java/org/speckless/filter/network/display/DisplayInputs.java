package org.speckless.filter.network.display;

import static org.speckless.filter.network.engine.Neighbourhoods.FAR_REACH;
import static org.speckless.filter.network.engine.Neighbourhoods.NEAR_REACH;
import static org.speckless.filter.network.engine.Neighbourhoods.cropped;

import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Neighbourhoods;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** A display's grey, from 0 to 1, as differences from its local means. */
public final class DisplayInputs implements Inputs {
    /** In place of the noise, where that is not known. */
    private static final double USUAL_UNIT = 0.08;
    /** No noise in training was stronger. */
    private static final double LARGEST_UNIT = 0.3;

    private final Plane grey;
    private final boolean exact;
    private final float unit;

    /** With a sigma of NaN, the network finds the noise itself. */
    public DisplayInputs(Plane grey, double sigma) {
        this.grey = grey;
        exact = !Double.isNaN(sigma);
        unit = (float) (exact ? sigma : USUAL_UNIT);
    }

    @Override
    public Plane picture() {
        return grey;
    }

    @Override
    public double[] noiseFigures() {
        double known = Math.min(unit, LARGEST_UNIT);
        return new double[] {exact ? 1 : -1, 10 * known - 1, Math.log(known / USUAL_UNIT), 0, 0};
    }

    @Override
    public Tile[] contrasts(Region region) {
        Tile shown = Neighbourhoods.mirrored(grey, region.grown(FAR_REACH + NEAR_REACH));
        Tile near = Neighbourhoods.near(shown);
        Tile[] planes = {cropped(shown, region), new Tile(region), Neighbourhoods.far(near), cropped(near, region)};
        for (int y = 0; y < region.height; y++) {
            differences(planes[0].row(y), planes[1].row(y), planes[2].row(y), planes[3].row(y));
        }
        return planes;
    }

    private void differences(float[] pixels, float[] levels, float[] far, float[] near) {
        for (int x = 0; x < pixels.length; x++) {
            levels[x] = 4 * pixels[x] - 1.5f;
            pixels[x] = (pixels[x] - near[x]) / unit;
            far[x] = (near[x] - far[x]) / unit;
        }
    }

    @Override
    public void combine(float[] near, float[] pixels, float[] estimate, float[] kept, int n) {
        for (int x = 0; x < n; x++) {
            near[x] = (1 - kept[x]) * (near[x] + unit * estimate[x]) + kept[x] * pixels[x];
        }
    }
}
