package net.imagej.legacy;

import ij.ImagePlus;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Stands in for the service and for its image map. */
public final class LegacyService {
    private static final LegacyService INSTANCE = new LegacyService();

    public final Map<ImagePlus, Object> shown = new HashMap<>();

    /** A display, and its only view. */
    public record Display(Object getData) {
        public Display getActiveView() {
            return this;
        }
    }

    public static LegacyService getInstance() {
        return INSTANCE;
    }

    public LegacyService getImageMap() {
        return this;
    }

    public Collection<ImagePlus> getImagePlusInstances() {
        return shown.keySet();
    }

    public Display lookupDisplay(ImagePlus imp) {
        return new Display(shown.get(imp));
    }
}
