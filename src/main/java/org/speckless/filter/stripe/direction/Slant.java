package org.speckless.filter.stripe.direction;

import java.util.function.IntUnaryOperator;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.Words;

/** The way that stripes run. Whole pixels are moved to make them rows, so the scene is never resampled. */
public final class Slant {
    public static final Slant VERTICAL = new Slant(true, 0);
    public static final Slant HORIZONTAL = new Slant(false, 0);

    /** Whether they are nearer to columns than to rows. */
    public final boolean upright;

    /** In the turned plane, the rows that a stripe rises for each column. */
    public final double slope;

    /** Whether each stripe lies in whole pixels, and so jumps from one row to the next. */
    public final boolean isStepped;

    /** The phase at the first column, from -0.5 to 0.5, which decides where the jumps are. */
    private final double origin;

    Slant(boolean upright, double slope) {
        this(upright, slope, false, 0);
    }

    private Slant(boolean upright, double slope, boolean isStepped, double origin) {
        this.isStepped = isStepped;
        this.origin = origin;
        this.upright = upright;
        this.slope = slope;
    }

    /** Clockwise from vertical. */
    public static Slant ofDegrees(double degrees) {
        double fromVertical = Math.IEEEremainder(degrees, 180);
        return Math.abs(fromVertical) <= 45
                ? new Slant(true, Math.tan(Math.toRadians(fromVertical)))
                : new Slant(false, Math.tan(Math.toRadians(Math.IEEEremainder(90 - degrees, 180))));
    }

    Slant stepped(double exactSlope, double firstPhase) {
        return new Slant(upright, exactSlope, true, firstPhase - Math.round(firstPhase));
    }

    /** For a part of the turned plane that starts at this column. */
    public Slant from(int position) {
        return new Slant(upright, slope, isStepped, phase(position));
    }

    public boolean isLike(Slant other) {
        return degreesFrom(other) < 1e-3 && isStepped == other.isStepped;
    }

    public double degreesFrom(Slant other) {
        return Math.abs(Math.IEEEremainder(degrees() - other.degrees(), 180));
    }

    public double degrees() {
        double own = Math.toDegrees(Math.atan(slope));
        return upright ? own : Math.IEEEremainder(90 - own, 180);
    }

    /** As an option. */
    public String option() {
        return slope != 0
                ? "angle=" + Words.exact(Math.round(degrees() * 1000) / 1000.0)
                : upright ? "direction=vertical" : "direction=horizontal";
    }

    /** With the stripes nearly along its rows. Turning twice changes nothing. */
    public Plane turned(Plane plane) {
        Region turned = plane.bounds().transposed();
        return !upright
                ? plane
                : new Plane(
                        turned.width,
                        turned.height,
                        tile -> plane.read(tile.region().transposed())
                                .transposed()
                                .copyTo(tile));
    }

    /** A turned plane with each stripe in one row, and missing pixels in the corners that this opens. */
    public Plane straightened(Plane turned) {
        int length = turned.bounds().width;
        return moved(turned, turned.bounds().height + Math.abs(rise(length - 1)), x -> -shift(x, length));
    }

    /** Undoes straightened. */
    public Plane slanted(Plane lines) {
        int length = lines.bounds().width;
        return moved(lines, lines.bounds().height - Math.abs(rise(length - 1)), x -> shift(x, length));
    }

    /** How far a straightened pixel lies from the middle of its line, from -0.5 to 0.5. */
    public double phase(int position) {
        return origin + slope * position - rise(position);
    }

    int rise(int position) {
        return (int) Math.round(origin + slope * position);
    }

    private int shift(int position, int length) {
        return rise(position) - Math.min(0, rise(length - 1));
    }

    private Plane moved(Plane source, int height, IntUnaryOperator shift) {
        return slope == 0
                ? source
                : new Plane(source.bounds().width, height, tile -> {
                    for (Region part : tile.region().cut(Math.max(64, tile.height()), tile.height())) {
                        int first = shift.applyAsInt(part.x);
                        int last = shift.applyAsInt(part.x + part.width - 1);
                        Region from = new Region(
                                        part.x,
                                        part.y + Math.min(first, last),
                                        part.width,
                                        part.height + Math.abs(last - first))
                                .overlap(source.bounds());
                        Tile in = from.height > 0 ? source.read(from) : new Tile(from);
                        for (int x = 0; x < part.width; x++) {
                            int top = part.y + shift.applyAsInt(part.x + x) - from.y;
                            for (int y = 0; y < part.height; y++) {
                                tile.row(y)[part.x + x - tile.region().x] =
                                        top + y >= 0 && top + y < from.height ? in.row(top + y)[x] : Float.NaN;
                            }
                        }
                    }
                });
    }
}
