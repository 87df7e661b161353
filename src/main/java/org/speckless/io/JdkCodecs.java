package org.speckless.io;

import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/** The JDK's own picture readers, since Fiji registers others that behave differently. */
public final class JdkCodecs {
    private JdkCodecs() {}

    public static ImageReader reader(String format) {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format);
        ImageReader reader = readers.next();
        while (!reader.getClass().getName().startsWith("com.sun.imageio.") && readers.hasNext()) {
            reader = readers.next();
        }
        return reader;
    }
}
