package org.speckless.host;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.Hyperstack;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.io.Band;
import org.speckless.io.Meaning;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.tiff.MeaningText;

/** What a script's result must hand on to the next filter, among its ImgPlus's properties: nodata, scale and offset. */
final class ResultNotes {
    private ResultNotes() {}

    static void keep(Hyperstack result, Map<String, Object> properties) {
        SampleType type = result.type();
        if (!Double.isNaN(result.nodata()) || type.hasUnits()) {
            properties.put(MeaningText.NODATA_PROPERTY, Words.exact(result.nodata()));
        }
        if (type.hasUnits()) {
            Meaning meaning =
                    new Meaning(type.isInteger() ? SampleFormat.UINT16 : SampleFormat.FLOAT32, result.axes().channels);
            meaning.bands.forEach(band -> band.pack(type.inUnits(1) - type.inUnits(0), type.inUnits(0)));
            properties.put(MeaningText.PROPERTY, MeaningText.of(new Raster(result, meaning)));
        }
    }

    static boolean areIn(Map<String, Object> properties) {
        return properties.containsKey(MeaningText.NODATA_PROPERTY);
    }

    /** As an ImagePlus has them. */
    static Map<String, String> among(Map<String, Object> properties) {
        return Stream.of(MeaningText.PROPERTY, MeaningText.NODATA_PROPERTY)
                .filter(properties::containsKey)
                .collect(Collectors.toMap(name -> name, name -> String.valueOf(properties.get(name))));
    }

    static Hyperstack interpret(Hyperstack stored, Map<String, Object> properties) {
        MeaningText text = MeaningText.parse(Objects.toString(properties.get(MeaningText.PROPERTY), ""));
        Band band = text == null ? new Band() : text.meaning.band(0);
        return stored.withType(stored.type().withUnits(band.factor, band.offset))
                .withNodata(Words.toNumber(String.valueOf(properties.get(MeaningText.NODATA_PROPERTY)), Double.NaN));
    }
}
