package org.speckless.io.cf;

import java.util.SortedMap;
import java.util.TreeMap;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** netCDF-3: classic, with 64-bit offsets, or with 64-bit data. */
public final class ClassicNetcdfFormat implements Format {
    @Override
    public boolean recognises(Location location, String head) {
        return head.matches("(?s)CDF[\1\2\5].*");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        SortedMap<String, Variable> pictures = new TreeMap<>();
        for (ClassicVariable variable : new ClassicHeader(file, opening).variables.values()) {
            if (variable.isPicture()) {
                pictures.put("/" + variable.name(), variable);
            }
        }
        return CfPicture.chosen(pictures, file, opening);
    }
}
