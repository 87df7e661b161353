package org.speckless.io.picture;

import java.nio.file.Path;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** AVI with uncompressed, JPEG or PNG frames, which ImageJ decodes one at a time. */
public final class AviFormat implements Format {
    public static final String CONVERSION = "ffmpeg -i IN -c:v rawvideo -pix_fmt bgr24 out.avi";

    @Override
    public boolean recognises(Location location, String head) {
        return head.startsWith("RIFF") && head.startsWith("AVI ", 8);
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        Path path = location.path();
        if (path == null) {
            throw file.problem("is an AVI, which ImageJ reads only from this machine's disks; copy it there.");
        }
        return AviFrames.read(path, file, opening);
    }
}
