package org.speckless.io.sidecar;

import java.util.Map;
import java.util.stream.Stream;
import org.speckless.image.Words;
import org.speckless.io.Band;
import org.speckless.io.Items;
import org.speckless.io.Meaning;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;
import org.speckless.io.text.Xml;

/** GDAL's .aux.xml, which holds what a format has no place for, and what was set without rewriting the file. */
final class AuxiliaryXml {
    private AuxiliaryXml() {}

    static void read(Bytes file, Meaning meaning, Opening opening) {
        if (Texts.of(file).trim().isEmpty()) {
            return;
        }
        Xml root = Xml.read(file).first("PAMDataset");
        String srs = root.children("SRS").isEmpty()
                ? ""
                : root.children("SRS").get(0).text();
        if (!root.first("GeoTransform").text().isEmpty()) {
            meaning.place = meaning.place.withGrid(
                    Texts.listed(root.first("GeoTransform").text(), 6, "GeoTransform", file));
        } else if (!root.all("GCP").isEmpty()) {
            meaning.place = meaning.place.withPoints(root.all("GCP").stream()
                    .flatMapToDouble(point -> Stream.of("Pixel", "Line", "", "X", "Y", "Z")
                            .map(point::attribute)
                            .mapToDouble(text -> text.isEmpty() ? 0 : Texts.number(text, "a GCP", file)))
                    .toArray());
            srs = root.first("GCPList").attribute("Projection");
        } else if (!root.all("SourceGCPs").isEmpty()) {
            opening.note("The control points that ArcGIS put in " + file
                    + " are not kept; gdal_translate puts them into a TIFF.");
        }
        if (!srs.isEmpty()) {
            meaning.place = meaning.place.withCrs(Sidecars.crs(srs, file, opening));
        }
        readItems(root, meaning.items);
        Header polynomials = new Header(file);
        meaning.items.forEach(
                (name, value) -> polynomials.put(name.startsWith("RPC\t") ? name.substring(4) : "", value));
        if (meaning.items.keySet().removeIf(name -> name.startsWith("RPC\t"))) {
            meaning.place = meaning.place.withPolynomials(Polynomials.of(polynomials));
        }
        readBands(root, file, meaning, opening);
    }

    private static void readBands(Xml root, Bytes file, Meaning meaning, Opening opening) {
        for (Xml band : root.children("PAMRasterBand")) {
            int number = (int) Words.toNumber(band.attribute("band"), 0);
            for (int i = number - 1;
                    number >= 1 && number <= meaning.bandsInPicture && i < meaning.bands.size();
                    i += meaning.bandsInPicture) {
                readBand(band, meaning.band(i));
            }
            if (!band.all("ColorTable").isEmpty() && !meaning.fromPalette) {
                opening.note("The colours in " + file + " are not applied; the numbers were read.");
            }
        }
    }

    private static void readBand(Xml xml, Band band) {
        band.name = xml.children("Description").isEmpty()
                ? band.name
                : xml.first("Description").text();
        band.unit = xml.first("UnitType").text().isEmpty()
                ? band.unit
                : xml.first("UnitType").text();
        band.pack(xml.first("Scale").number(band.factor), xml.first("Offset").number(band.offset));
        band.isAlpha |= xml.first("ColorInterp").text().equalsIgnoreCase("alpha");
        if (!xml.first("NoDataValue").text().isEmpty()) {
            band.nodata = xml.first("NoDataValue").number(0);
        }
        readItems(xml, band.items);
    }

    private static void readItems(Xml parent, Map<String, String> items) {
        for (Xml domain : parent.children("Metadata")) {
            domain.children("MDI")
                    .forEach(item -> Items.add(items, domain.attribute("domain"), item.attribute("key"), item.text()));
        }
    }
}
