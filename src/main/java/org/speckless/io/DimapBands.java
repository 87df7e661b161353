package org.speckless.io;

import java.util.List;
import org.speckless.image.meta.Band;
import org.speckless.io.text.Xml;

/** The bands of SNAP's BEAM-DIMAP document, which is a product's header and also a tag of SNAP's GeoTIFFs. */
public final class DimapBands {
    private DimapBands() {}

    /** If the document has as many bands, with or without those that SNAP only computes. */
    public static void describe(Xml document, List<Band.Builder> bands, Opening opening) {
        List<Xml> infos = document.all("Spectral_Band_Info");
        if (infos.size() != bands.size()) {
            infos.removeIf(info -> isTrue(info, "VIRTUAL_BAND"));
        }
        if (infos.isEmpty() && bands.size() == 1) {
            infos.add(document);
        }
        for (int i = 0; i < bands.size() && infos.size() == bands.size(); i++) {
            describe(infos.get(i), bands.get(i), opening);
            if (isTrue(infos.get(i), "LOG10_SCALED")) {
                opening.note("SNAP's tag says that band " + (i + 1)
                        + " holds logarithms, which were read as they are; a BEAM-DIMAP product gives their values.");
            }
        }
    }

    public static void describe(Xml info, Band.Builder band, Opening opening) {
        if (!info.first("VALID_MASK_TERM").text().isEmpty()) {
            opening.note(
                    "SNAP's valid-pixel expressions are not applied, so the pixels that they rule out count as data; Band Maths can make those NaN.");
        }
        band.name = info.first("BAND_NAME").text().isEmpty()
                ? band.name
                : info.first("BAND_NAME").text();
        band.unit = band.unit.isEmpty() ? info.first("PHYSICAL_UNIT").text() : band.unit;
        if (!band.build().isPacked()) {
            band.pack(
                    info.first("SCALING_FACTOR").number(1),
                    info.first("SCALING_OFFSET").number(0));
        }
        if (isTrue(info, "NO_DATA_VALUE_USED") && band.nodata == null) {
            band.nodata = info.first("NO_DATA_VALUE").number(0);
        }
    }

    public static boolean isTrue(Xml info, String name) {
        return info.first(name).text().equalsIgnoreCase("true");
    }
}
