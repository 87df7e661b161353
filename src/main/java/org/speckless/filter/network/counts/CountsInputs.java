package org.speckless.filter.network.counts;

import static org.speckless.filter.network.engine.Neighbourhoods.FAR_REACH;
import static org.speckless.filter.network.engine.Neighbourhoods.NEAR_REACH;
import static org.speckless.filter.network.engine.Neighbourhoods.cropped;

import org.speckless.filter.network.engine.Inputs;
import org.speckless.filter.network.engine.Neighbourhoods;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.noise.PhotonNoise;

/** Photons as differences from their local means, in units of the noise there. The result stays linear in them. */
public final class CountsInputs implements Inputs {
    private final Plane photons;
    private final boolean exact;

    /** Unless exact, the gain and offset that made photons of the values are taken for estimates. */
    public CountsInputs(Plane photons, boolean exact) {
        this.photons = photons;
        this.exact = exact;
    }

    @Override
    public Plane picture() {
        return photons;
    }

    @Override
    public double[] noiseFigures() {
        return new double[] {exact ? 1 : -1, 0, 0, 0, 0};
    }

    @Override
    public Tile[] contrasts(Region region) {
        Tile shown = Neighbourhoods.mirrored(photons, region.grown(FAR_REACH + NEAR_REACH));
        Tile near = Neighbourhoods.near(shown);
        Tile[] planes = {cropped(shown, region), new Tile(region), Neighbourhoods.far(near), cropped(near, region)};
        for (int y = 0; y < region.height; y++) {
            differences(planes[0].row(y), planes[1].row(y), planes[2].row(y), planes[3].row(y));
        }
        return planes;
    }

    private static void differences(float[] pixels, float[] levels, float[] far, float[] near) {
        for (int x = 0; x < pixels.length; x++) {
            float unit = shotNoise(near[x]);
            levels[x] = 2 / unit - 1;
            pixels[x] = (pixels[x] - near[x]) / unit;
            far[x] = 2 * (near[x] - far[x]) / (unit + shotNoise(far[x]));
        }
    }

    private static float shotNoise(float mean) {
        return (float) Math.sqrt(Math.max(mean, 0) + PhotonNoise.SHIFT);
    }

    @Override
    public void combine(float[] near, float[] pixels, float[] estimate, float[] kept, int n) {
        for (int x = 0; x < n; x++) {
            near[x] = (1 - kept[x]) * (near[x] + shotNoise(near[x]) * estimate[x]) + kept[x] * pixels[x];
        }
    }
}
