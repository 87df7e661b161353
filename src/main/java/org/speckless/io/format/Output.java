package org.speckless.io.format;

import java.util.List;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.image.survey.LevelSample;
import org.speckless.image.survey.StoredScales;
import org.speckless.io.Raster;
import org.speckless.io.RasterWriter;

/** A result on its way into a file. It gets the history and the levels of its pixels when they are all there. */
public final class Output implements TileSink, AutoCloseable {
    private final Raster raster;
    private final RasterWriter writer;
    private final LevelSample sample;

    Output(Raster raster, RasterWriter writer) {
        this.raster = raster;
        this.writer = writer;
        sample = new LevelSample(raster.stored);
    }

    @Override
    public void accept(int plane, Tile tile) {
        sample.accept(plane, tile);
        writer.accept(plane, tile);
    }

    public void finish(List<String> history) {
        writer.finish(StoredScales.toStore(raster.with(sample.image()).image()).with(image -> image.history = history));
    }

    @Override
    public void close() {
        writer.close();
    }
}
