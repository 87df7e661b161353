package org.speckless.noise.simulation;

import org.speckless.image.Region;
import org.speckless.image.Tile;

/** What a sensor adds after the speckle, in the image's own units: additive noise, stripes, then impulses. */
public final class SensorFaults {
    private final double additive;
    private final SensorStripes stripes;
    private final double impulses;
    private final double peak;

    /** Half the impulses are 0, half the peak. */
    public SensorFaults(double additive, SensorStripes stripes, double impulses, double peak) {
        this.additive = additive;
        this.stripes = stripes;
        this.impulses = impulses;
        this.peak = peak;
    }

    /** Stripes have a seed of their own, because most stay the same from frame to frame. */
    void addTo(Tile tile, Region picture, long pixelSeed, long stripeSeed) {
        stripes.multiply(tile, picture, stripeSeed);
        Region region = tile.region();
        Draws pixels = new Draws(pixelSeed);
        Draws columns = new Draws(stripes.differByPlane() ? Draws.derive(pixelSeed, 0) : stripeSeed);
        for (int y = 0; y < region.height; y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < region.width; x++) {
                double value = row[x];
                double chance = pixels.at(region.x + x, region.y + y).uniform();
                if (additive > 0) {
                    value += additive * pixels.normal();
                }
                value += stripes.offset(region.x + x, region.y + y, picture, columns);
                if (chance < impulses && !Double.isNaN(value)) {
                    value = chance < impulses / 2 ? 0 : peak;
                }
                row[x] = (float) value;
            }
        }
    }
}
