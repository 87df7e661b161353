package org.speckless.image.ground;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual kinds of map projection, under each of their names. */
enum MapMethod {
    TRANSVERSE_MERCATOR("tmerc", "Transverse_Mercator", "transversemercator|gausskruger", 1),
    WEB_MERCATOR("merc", "Mercator_Auxiliary_Sphere", "mercatorauxiliarysphere|.*pseudomercator"),
    MERCATOR("merc", "Mercator_1SP", "mercator.*", 7),
    LAMBERT_CONIC("lcc", "Lambert_Conformal_Conic_2SP", "lambertcon(formalconic|icconformal).*", 8, 9),
    LAMBERT_AZIMUTHAL("laea", "Lambert_Azimuthal_Equal_Area", "lambertazimuthalequalarea", 10),
    ALBERS("aea", "Albers_Conic_Equal_Area", "albers.*", 11),
    AZIMUTHAL_EQUIDISTANT("aeqd", "Azimuthal_Equidistant", "azimuthalequidistant", 12),
    STEREOGRAPHIC("stere", "Stereographic", "stereographic", 14),
    POLAR_STEREOGRAPHIC("stere", "Polar_Stereographic", "polarstereographic.*|stereographic(north|south)pole", 15),
    OBLIQUE_STEREOGRAPHIC("sterea", "Oblique_Stereographic", "(oblique|double)stereographic", 16),
    EQUIRECTANGULAR("eqc", "Equirectangular", "equirectangular|equidistantcylindrical|platecarree", 17),
    SINUSOIDAL("sinu", "Sinusoidal", "sinusoidal", 24),
    CYLINDRICAL_EQUAL_AREA("cea", "Cylindrical_Equal_Area", "(lambert)?cylindricalequalarea|behrmann", 28);

    final String inProj;

    /** As GDAL writes it in well-known text. */
    final String title;

    /** As a parameter's is. It serves for the CF conventions too. */
    private final String inText;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    final int[] codes;

    MapMethod(String inProj, String title, String inText, int... codes) {
        this.title = title;
        this.inProj = inProj;
        this.inText = inText;
        this.codes = codes;
    }

    static @Nullable MapMethod named(String name) {
        return Stream.of(values())
                .filter(method -> name.matches(method.inText))
                .findFirst()
                .orElse(null);
    }

    /** By its number in GeoTIFF. */
    static @Nullable MapMethod of(double code) {
        return Stream.of(values())
                .filter(method -> IntStream.of(method.codes).anyMatch(own -> own == code))
                .findFirst()
                .orElse(null);
    }
}
