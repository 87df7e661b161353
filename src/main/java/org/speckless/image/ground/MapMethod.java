package org.speckless.image.ground;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual kinds of map projection, under each of their names. */
enum MapMethod {
TRANSVERSE_MERCATOR("tmerc", "transversemercator|gausskruger", 1),
WEB_MERCATOR("merc", "mercatorauxiliarysphere|.*pseudomercator"),
MERCATOR("merc", "mercator.*", 7),
LAMBERT_CONIC("lcc", "lambertcon(formalconic|icconformal).*", 8, 9),
LAMBERT_AZIMUTHAL("laea", "lambertazimuthalequalarea", 10),
ALBERS("aea", "albers.*", 11),
AZIMUTHAL_EQUIDISTANT("aeqd", "azimuthalequidistant", 12),
STEREOGRAPHIC("stere", "stereographic", 14),
POLAR_STEREOGRAPHIC("stere", "polarstereographic.*|stereographic(north|south)pole", 15),
OBLIQUE_STEREOGRAPHIC("sterea", "(oblique|double)stereographic", 16),
EQUIRECTANGULAR("eqc", "equirectangular|equidistantcylindrical|platecarree", 17),
SINUSOIDAL("sinu", "sinusoidal", 24),
CYLINDRICAL_EQUAL_AREA("cea", "(lambert)?cylindricalequalarea|behrmann", 28);

final String inProj;

/** As a parameter's is. */
private final String inText;

@SuppressWarnings("ImmutableEnumChecker") // Never changed.
private final int[] codes;

MapMethod(String inProj, String inText, int... codes) {
this.inProj = inProj;
this.inText = inText;
this.codes = codes;
}

static @Nullable MapMethod named(String name) {
return Stream.of(values()).filter(method -> name.matches(method.inText)).findFirst().orElse(null);
}

/** By its number in GeoTIFF. */
static @Nullable MapMethod of(double code) {
return Stream.of(values()).filter(method -> IntStream.of(method.codes).anyMatch(own -> own == code)).findFirst().orElse(null);
}
}
