package org.speckless.io.tiff;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;
import org.speckless.image.job.Scratch;

/** Turns a picture's bands, which arrive one after another, into one plane with each pixel's samples side by side. */
final class Interleaver implements TileSink, AutoCloseable {
    private final Scratch[] earlier;
    private final TileSink wide;

    Interleaver(Region bounds, int bands, TileSink wide) {
        this.wide = wide;
        earlier = new Scratch[bands - 1];
        Arrays.setAll(earlier, band -> Scratch.oneOf(bounds.area() * earlier.length, bounds));
    }

    @Override
    public void accept(int plane, Tile tile) {
        int bands = earlier.length + 1;
        if (plane % bands < earlier.length) {
            earlier[plane % bands].write(tile);
        } else {
            wide.accept(
                    plane / bands,
                    interleaved(
                            bands,
                            band -> band < earlier.length
                                    ? earlier[band].plane().read(tile.region())
                                    : tile,
                            tile.region()));
        }
    }

    /** The tiles may be smaller than the region, whose rest is then 0. */
    static Tile interleaved(int bands, IntFunction<Tile> tiles, Region region) {
        Tile all = new Tile(new Region(region.x * bands, region.y, region.width * bands, region.height));
        for (int band = 0; band < bands; band++) {
            Tile tile = tiles.apply(band);
            for (int y = 0; y < tile.height(); y++) {
                float[] from = tile.row(y);
                float[] to = all.row(y);
                for (int x = 0; x < tile.width(); x++) {
                    to[x * bands + band] = from[x];
                }
            }
        }
        return all;
    }

    @Override
    public void close() {
        Stream.of(earlier).forEach(Scratch::close);
    }
}
