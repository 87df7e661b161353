package org.speckless.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.job.ScratchFile;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;
import org.speckless.io.source.Draft;

/**
 * Writes a header and then little-endian samples. The header is known last, and the samples may be wanted in another
 * order or gzipped, so they wait in a temporary file.
 */
public abstract class HeadedWriter implements RasterWriter {
    /** Where a file has the channels of its planes. */
    public enum ChannelOrder {
        IN_EACH_PIXEL,
        /** After the rows, as they arrive. */
        IN_TURN,
        AFTER_ALL_ELSE
    }

    private static final int BLOCK_BYTES = 1 << 19;

    protected final Raster raster;
    private final Draft file;
    private final boolean zipped;
    private final Job job;
    private final ScratchFile waiting = new ScratchFile();
    private final PlainPlanes planes;
    private final long planeBytes;

    protected HeadedWriter(Raster raster, Draft file, boolean zipped, Job job) {
        this.raster = raster;
        this.file = file;
        this.zipped = zipped;
        this.job = job;
        planeBytes = PlainPlanes.planeBytes(raster);
        file.checkRoom(planeBytes * raster.stored.axes().planes() / (zipped ? 100 : 1));
        waiting.reserve(planeBytes * raster.stored.axes().planes());
        planes = new PlainPlanes(
                raster,
                ByteOrder.LITTLE_ENDIAN,
                (plane, position, bytes) ->
                        waiting.transfer(ByteBuffer.wrap(bytes), plane * planeBytes + position, true));
    }

    protected abstract byte[] header(Description description);

    protected abstract ChannelOrder channels();

    @Override
    public final void accept(int plane, Tile tile) {
        planes.accept(plane, tile);
    }

    @Override
    public final void finish(Description description) {
        Axes axes = description.axes;
        int together = channels() == ChannelOrder.IN_EACH_PIXEL ? axes.channels : 1;
        int pictures = axes.planes() / axes.channels;
        try (OutputStream out = zipped ? new QuickGzip(file.stream()) : file.stream()) {
            out.write(header(description));
            for (int i = 0; i < axes.planes(); i += together) {
                copy(
                        channels() == ChannelOrder.AFTER_ALL_ELSE ? i % pictures * axes.channels + i / pictures : i,
                        together,
                        out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("A draft reports its own failures", e);
        }
    }

    /** That many planes, sample by sample in turn. */
    private void copy(int first, int count, OutputStream out) throws IOException {
        int size = raster.format.bytes;
        int step = Math.max(1, BLOCK_BYTES / count / size) * size;
        for (long position = 0; position < planeBytes; position += step) {
            job.checkCancelled();
            byte[] own = new byte[(int) Math.min(step, planeBytes - position)];
            byte[] mixed = count == 1 ? own : new byte[own.length * count];
            for (int plane = 0; plane < count; plane++) {
                waiting.transfer(ByteBuffer.wrap(own), (first + plane) * planeBytes + position, false);
                for (int at = 0; count > 1 && at < own.length; at += size) {
                    System.arraycopy(own, at, mixed, at * count + plane * size, size);
                }
            }
            out.write(mixed);
        }
    }

    @Override
    public final void close() {
        waiting.close();
    }

    /** Filtered floats hardly shrink, so trying harder only costs time. */
    private static final class QuickGzip extends java.util.zip.GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(java.util.zip.Deflater.BEST_SPEED);
        }
    }
}
