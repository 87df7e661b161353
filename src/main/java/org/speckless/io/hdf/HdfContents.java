package org.speckless.io.hdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.cf.CfPicture;
import org.speckless.io.cf.Variable;
import org.speckless.io.source.Bytes;

/** Finds the pictures among an HDF5 file's datasets. Links are never followed, since they may lead to other files. */
final class HdfContents {
    private static final int DEEPEST = 32;
    private static final int MOST_NODES = 100_000;

    private final Bytes file;
    private final Opening opening;
    final SortedMap<String, Variable> pictures = new TreeMap<>();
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
                pictures.put(node.getPath(), new HdfVariable((Dataset) node, file, opening));
            }
        }
    }

    Raster read() {
        Raster matrix = Gcov.read(pictures, file, opening);
        return matrix != null ? matrix : CfPicture.chosen(pictures, file, opening);
    }
}
