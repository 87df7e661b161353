package org.speckless.image.ground;

/** A figure of a map projection, under each of its names. */
enum MapParameter {
LATITUDE("lat_0", "latitudeof(natural|false|projection)?(origin|cent(er|re))", 3081, 3085, 3089),
LONGITUDE("lon_0", "centralmeridian|longitudeof(natural|false|projection)?(origin|cent(er|re))", 3080, 3084, 3088, 3095),
FIRST_PARALLEL("lat_1", "standardparallel1|latitudeof(1st)?standardparallel", 3078),
SECOND_PARALLEL("lat_2", "standardparallel2|latitudeof2ndstandardparallel", 3079),
SCALE("k_0", "scalefactor.*", 3092, 3093),
EASTING("x_0", "falseeasting|eastingatfalseorigin", 3082, 3086),
NORTHING("y_0", "falsenorthing|northingatfalseorigin", 3083, 3087);

final String inProj;

/** A pattern for its names in well-known text, in lower case and without spaces or punctuation. */
final String inText;

@SuppressWarnings("ImmutableEnumChecker") // Never changed.
final int[] keys;

MapParameter(String inProj, String inText, int... keys) {
this.inProj = inProj;
this.inText = inText;
this.keys = keys;
}
}
