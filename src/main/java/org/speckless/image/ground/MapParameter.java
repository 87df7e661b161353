package org.speckless.image.ground;

/** A figure of a map projection, under each of its names. */
enum MapParameter {
    LATITUDE(
            "lat_0",
            "latitude_of_origin",
            "latitudeof(natural|false|projection)?(origin|cent(er|re))",
            3081,
            3085,
            3089),
    LONGITUDE(
            "lon_0",
            "central_meridian",
            "(longitudeof)?centralmeridian|longitudeof(natural|false|projection)?(origin|cent(er|re))|straightverticallongitudefrompole",
            3080,
            3084,
            3088,
            3095),
    FIRST_PARALLEL("lat_1", "standard_parallel_1", "standardparallel1?|latitudeof(1st)?standardparallel", 3078),
    SECOND_PARALLEL("lat_2", "standard_parallel_2", "standardparallel2|latitudeof2ndstandardparallel", 3079),
    SCALE("k_0", "scale_factor", "scalefactor.*", 3092, 3093),
    EASTING("x_0", "false_easting", "falseeasting|eastingatfalseorigin", 3082, 3086),
    NORTHING("y_0", "false_northing", "falsenorthing|northingatfalseorigin", 3083, 3087);

    final String inProj;
    final String title;

    /** A pattern for its names in well-known text and the CF conventions, in lower case and without spaces or punctuation. */
    final String inText;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    final int[] keys;

    MapParameter(String inProj, String title, String inText, int... keys) {
        this.title = title;
        this.inProj = inProj;
        this.inText = inText;
        this.keys = keys;
    }
}
