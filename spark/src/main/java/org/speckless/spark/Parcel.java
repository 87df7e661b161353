package org.speckless.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Finding;

/** Some rows of a result on their way to the driver, or what a task found in its pixels. */
final class Parcel implements Serializable {
    private static final long serialVersionUID = 1;

    final int plane;
    final int top;
    final ArrayList<Finding> findings;

    /** Bytes, which Java serialises many times faster than floats. */
    private final byte[] pixels;

    Parcel(int plane, int top, Tile rows, List<Finding> findings) {
        this.plane = plane;
        this.top = top;
        this.findings = new ArrayList<>(findings);
        pixels = new byte[Math.toIntExact(Float.BYTES * rows.region().area())];
        FloatBuffer floats = floats();
        for (int y = 0; y < rows.height(); y++) {
            floats.put(rows.row(y), 0, rows.width());
        }
    }

    Tile rows(int width) {
        Tile rows = new Tile(new Region(0, top, width, pixels.length / Float.BYTES / width));
        FloatBuffer floats = floats();
        for (int y = 0; y < rows.height(); y++) {
            floats.get(rows.row(y));
        }
        return rows;
    }

    private FloatBuffer floats() {
        return ByteBuffer.wrap(pixels).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
