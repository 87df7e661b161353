package org.speckless.filter.radiometry;

import java.util.function.DoubleBinaryOperator;
import org.speckless.image.Plane;
import org.speckless.image.window.WindowMoments;

/**
 * Gives back the backscatter that smoothing has lost, as that of unresolved texture is. Least squares shares it out in
 * proportion to each pixel's variance, so it goes to the bright ones.
 */
public final class Radiometry {
    public static final int WINDOW = 45;

    private final int blur;
    private final float mostGain;
    private final DoubleBinaryOperator trusted;

    /**
     * @param blur the window over which the correction is smoothed
     * @param trusted from a window's mean loss and mean squared intensity to the loss that is given back
     */
    public Radiometry(int blur, float mostGain, DoubleBinaryOperator trusted) {
        this.blur = blur;
        this.mostGain = mostGain;
        this.trusted = trusted;
    }

    public int reach() {
        return WINDOW / 2 + blur / 2;
    }

    /** The intensity lost nearby, over the squared intensities there. Pixels missing in the estimate do not count. */
    public Plane shortfall(Plane estimate, Plane loss) {
        Plane lost = loss.windowed(WINDOW, WindowMoments.MEAN);
        return estimate.windowed(WINDOW, (in, out) -> {
                    lost.fill(out);
                    WindowMoments windows = WindowMoments.of(in);
                    for (int y = 0; y < out.height(); y++) {
                        windows.nextRow();
                        float[] row = out.row(y);
                        for (int x = 0; x < out.width(); x++) {
                            double squares = windows.variance[x] * (1 - 1 / windows.count[x])
                                    + windows.mean[x] * windows.mean[x];
                            row[x] = (float) (trusted.applyAsDouble(row[x], squares) / squares);
                        }
                    }
                })
                .windowed(blur, WindowMoments.MEAN);
    }

    public Plane restored(Plane intensity, Plane shortfall) {
        return intensity.zipRows(shortfall, (row, lost, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= 1 + Math.max(-mostGain, Math.min(mostGain, lost[x] * row[x]));
            }
        });
    }
}
