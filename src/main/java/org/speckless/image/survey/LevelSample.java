package org.speckless.image.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.TileSink;

/** Keeps the few pixels of a result that its levels are taken from, as its tiles go by. */
public final class LevelSample implements TileSink {
    private final Hyperstack result;
    private final List<List<Tile>> patches = new ArrayList<>();

    public LevelSample(Hyperstack result) {
        this.result = result;
        for (int channel = 0; channel < result.axes().channels; channel++) {
            patches.add(Levels.patches(result.bounds()).stream().map(Tile::new).collect(Collectors.toList()));
        }
    }

    @Override
    public void accept(int plane, Tile tile) {
        if (plane < patches.size()) {
            patches.get(plane).stream()
                    .filter(patch -> patch.region().overlap(tile.region()).area() > 0)
                    .forEach(tile::copyTo);
        }
    }

    /** The result as it reads once it is stored, but only in those places. */
    public Hyperstack image() {
        SampleType type = result.type();
        return result.withPlanes(
                result.axes(),
                channel -> new Plane(
                                result.bounds().width,
                                result.bounds().height,
                                tile -> patches.get(channel).stream()
                                        .filter(patch -> patch.region()
                                                        .overlap(tile.region())
                                                        .area()
                                                > 0)
                                        .forEach(patch -> patch.copyTo(tile)))
                        .map(value ->
                                type.isInteger() ? type.value(type.stored((float) value, result.nodata())) : value));
    }
}
