package org.speckless.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.speckless.image.BadInputException;
import org.speckless.image.DateStack;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.io.Raster;
import org.speckless.io.area.Excerpt;

/** Each source of a run cut down to what the filter needs of it, and each result to what the user wants. */
final class Parts {
    /** Multilooked, if that is wanted. */
    final List<Raster> inputs = new ArrayList<>();

    /** Within each input. */
    private final List<Region> wanted = new ArrayList<>();

    /** The area is counted on the grid that holds all the sources. The function multilooks one. */
    Parts(List<Raster> sources, List<String> names, Excerpt excerpt, int margin, UnaryOperator<Raster> multilook) {
        DateStack stack = FileRun.together(sources);
        Region area = excerpt.areaOf(stack.joined(), names.isEmpty() ? "the scene" : names.get(0));
        Region needed = Excerpt.around(area, margin, excerpt.multilook.bounds(stack.bounds()));
        for (int i = 0; i < sources.size(); i++) {
            Region extent = excerpt.multilook.blocksIn(stack.extentOf(i));
            Region part = needed.overlap(extent);
            if (area.overlap(extent).area() == 0) {
                throw new BadInputException(
                        names.get(i) + " does not reach into region " + area + "; leave it out, or give bbox.");
            }
            inputs.add(multilook.apply(Excerpt.cut(
                    sources.get(i),
                    excerpt.multilook.stored(part).shifted(-stack.extentOf(i).x, -stack.extentOf(i).y))));
            wanted.add(area.overlap(extent).shifted(-part.x, -part.y));
        }
    }

    /** Of an input's result. */
    Hyperstack wantedOf(int input, Hyperstack result) {
        return isWhole(input) ? result : result.crop(wanted.get(input));
    }

    /** Of the input itself. */
    Raster wantedOf(int input) {
        return isWhole(input) ? inputs.get(input) : inputs.get(input).crop(wanted.get(input));
    }

    private boolean isWhole(int input) {
        return wanted.get(input).area() == inputs.get(input).stored.bounds().area();
    }
}
