package org.speckless.host;

import ij.ImageStack;
import ij.process.ImageProcessor;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.speckless.image.BadInputException;

/** The planes of a virtual stack, each read when it is needed and kept only while there is memory to spare. */
final class VirtualPlanes {
    private final ImageStack stack;
    private final Map<Integer, SoftReference<ImageProcessor>> kept = new HashMap<>();

    VirtualPlanes(ImageStack stack) {
        this.stack = stack;
    }

    /** The position counts from 1. One thread at a time, since a stack's reader may have one place in one file. */
    synchronized ImageProcessor at(int position) {
        SoftReference<ImageProcessor> reference = kept.get(position);
        ImageProcessor plane = reference == null ? null : reference.get();
        if (plane == null) {
            plane = stack.getProcessor(position);
            if (plane == null) {
                throw new BadInputException(
                        "Plane " + position + " of the virtual stack cannot be read; check that its file is there.");
            }
            kept.put(position, new SoftReference<>(plane));
        }
        return plane;
    }
}
