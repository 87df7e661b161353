package org.speckless.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;

/** Reads the fitted numbers that ship in the jar. */
public final class Resources {
    private Resources() {}

    /** The big-endian floats of org/speckless/NAME.weights. */
    public static FloatBuffer weights(String name) {
        try (InputStream stream = Objects.requireNonNull(
                Resources.class.getResourceAsStream("/org/speckless/" + name + ".weights"), name)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                bytes.write(buffer, 0, count);
            }
            return ByteBuffer.wrap(bytes.toByteArray()).asFloatBuffer();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
