package org.speckless.filter.stripe;

import org.speckless.filter.stripe.direction.Alignment;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.image.Plane;

/** One scan or a patch of it, straightened so that its stripes are rows. */
final class Scan {
    final Plane lines;
    final Slant slant;
    final Saturation saturation;

    Scan(Plane lines, Slant slant, Saturation saturation) {
        this.lines = lines;
        this.slant = slant;
        this.saturation = saturation;
    }

    /** The lines, with the pixels that must not sway an estimate missing. */
    Plane trusted() {
        return saturation.hide(lines);
    }

    /** Some version of the lines as evidence takes it. */
    Plane aligned(Plane version) {
        return Alignment.aligned(version.missingLike(trusted()), slant);
    }
}
