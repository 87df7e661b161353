package org.speckless.io.dicom;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes in use. Nothing else is kept from a file, so nothing about a patient can reach a result. */
enum Attribute {
    TRANSFER_SYNTAX(0x00020010),
    MODALITY(0x00080060),
    SLICE_THICKNESS(0x00180050),
    CINE_RATE(0x00180040),
    SPACING_BETWEEN_SLICES(0x00180088),
    FRAME_TIME(0x00181063),
    FRAME_TIME_VECTOR(0x00181065),
    IMAGER_PIXEL_SPACING(0x00181164),
    ULTRASOUND_REGIONS(0x00186011),
    REGION_UNITS_X(0x00186024),
    REGION_UNITS_Y(0x00186026),
    REGION_DELTA_X(0x0018602C),
    REGION_DELTA_Y(0x0018602E),
    SERIES(0x0020000E),
    INSTANCE_NUMBER(0x00200013),
    POSITION(0x00200032),
    ORIENTATION(0x00200037),
    PLANE_POSITION(0x00209113),
    PLANE_ORIENTATION(0x00209116),
    SAMPLES_PER_PIXEL(0x00280002),
    PHOTOMETRIC(0x00280004),
    PLANAR(0x00280006),
    FRAMES(0x00280008),
    ROWS(0x00280010),
    COLUMNS(0x00280011),
    PIXEL_SPACING(0x00280030),
    ASPECT_RATIO(0x00280034),
    BITS_ALLOCATED(0x00280100),
    BITS_STORED(0x00280101),
    HIGH_BIT(0x00280102),
    SIGNED(0x00280103),
    PADDING_VALUE(0x00280120),
    INTERCEPT(0x00281052),
    SLOPE(0x00281053),
    RED_DESCRIPTOR(0x00281101),
    RED(0x00281201),
    GREEN(0x00281202),
    BLUE(0x00281203),
    SEGMENTED_RED(0x00281221),
    SEGMENTED_GREEN(0x00281222),
    SEGMENTED_BLUE(0x00281223),
    MODALITY_TABLE(0x00283000),
    TABLE_DESCRIPTOR(0x00283002),
    TABLE_DATA(0x00283006),
    PIXEL_MEASURES(0x00289110),
    VALUE_TRANSFORMATION(0x00289145),
    REAL_WORLD_VALUES(0x00409096),
    FRAME_OFFSETS(0x3004000C),
    DOSE_SCALING(0x3004000E),
    SHARED_GROUPS(0x52009229),
    FRAME_GROUPS(0x52009230),
    FLOAT_PIXELS(0x7FE00008),
    DOUBLE_PIXELS(0x7FE00009),
    PIXELS(0x7FE00010);

    private static final Map<Integer, Attribute> BY_TAG =
            Stream.of(values()).collect(Collectors.toMap(attribute -> attribute.tag, Function.identity()));

    private final int tag;

    Attribute(int tag) {
        this.tag = tag;
    }

    static @Nullable Attribute of(int tag) {
        return BY_TAG.get(tag);
    }

    /** A file with implicit value representations does not say. */
    boolean isSequence() {
        return Arrays.asList(
                        ULTRASOUND_REGIONS,
                        MODALITY_TABLE,
                        PIXEL_MEASURES,
                        VALUE_TRANSFORMATION,
                        SHARED_GROUPS,
                        PLANE_POSITION,
                        PLANE_ORIENTATION,
                        REAL_WORLD_VALUES,
                        FRAME_GROUPS)
                .contains(this);
    }

    boolean isPixels() {
        return tag >>> 16 == 0x7FE0;
    }
}
