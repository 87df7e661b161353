package org.speckless.io.hdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.io.BandStack;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;

/** Finds the pictures among an HDF5 file's datasets. Links are never followed, since they may lead to other files. */
final class HdfContents {
    private static final int DEEPEST = 32;
    private static final int MOST_NODES = 100_000;

    private final Bytes file;
    private final Opening opening;
    private final Map<String, Dataset> pictures = new TreeMap<>();
    private int nodes;

    HdfContents(Bytes file, Opening opening) {
        this.file = file;
        this.opening = opening;
        find(opening.keep(new HdfFile(new BytesChannel(file), java.net.URI.create("speckless:/file"))), 1);
    }

    /** The library is not safe for several threads, and reports damage and what it lacks with exceptions of any kind. */
    static <T> T guarded(Bytes file, Supplier<T> work) {
        synchronized (file) {
            try {
                return work.get();
            } catch (BadInputException | CancellationException e) {
                throw e;
            } catch (OutOfMemoryError e) {
                // The library allocates whatever a header claims.
                throw file.problem(
                        "is damaged, or has a part too large for Java's memory; if it is whole, allow more memory.");
            } catch (RuntimeException | LinkageError | StackOverflowError e) {
                throw file.problem(
                        "has HDF5 content that cannot be read (" + Words.quoted(String.valueOf(e.getMessage()))
                                + "); if the file is whole, rewrite it, as with: "
                                + file.naming("h5repack -f GZIP=1 IN out.h5") + ".");
            }
        }
    }

    private void find(Group group, int depth) {
        file.limited(depth, DEEPEST, "levels of groups");
        for (Node node : group.getChildren().values()) {
            file.limited(++nodes, MOST_NODES, "groups and datasets");
            if (node.isLink()) {
                continue;
            }
            if (node instanceof Group) {
                find((Group) node, depth + 1);
            } else if (node instanceof Dataset && HdfPicture.isPicture((Dataset) node)) {
                pictures.put(node.getPath(), (Dataset) node);
            }
        }
    }

    /** Several names with commas between them are the bands of one picture. */
    Raster read() {
        if (pictures.isEmpty()) {
            throw file.problem(
                    "holds no array of numbers with two to four dimensions; name a file that holds a picture.");
        }
        List<String> names = new ArrayList<>(pictures.keySet());
        // ICEYE keeps the parts of its one complex picture apart.
        boolean parts = opening.reading.dataset.isEmpty() && names.containsAll(Arrays.asList("/s_i", "/s_q"));
        List<Raster> layers = Stream.of((parts ? "/s_i,/s_q" : opening.reading.dataset).split(",", -1))
                .map(name -> Objects.requireNonNull(pictures.get(names.get(opening.choose(names, name.trim(), file)))))
                .map(dataset ->
                        new HdfDescription(dataset, new HdfPicture(dataset, file, opening).read()).described(opening))
                .collect(Collectors.toList());
        return layers.size() == 1 ? layers.get(0) : BandStack.of(layers, file);
    }
}
