package org.speckless.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.imglib2.img.Img;

/** The jars that this program runs from. If it runs from the one that bundles everything, they are cut out of that. */
final class Jars {
    private Jars() {}

    static byte[] plugin() throws IOException {
        return jar(
                Jars.class,
                "org/speckless/",
                "plugins.config",
                "script_templates/",
                "META-INF/json/",
                "META-INF/MANIFEST.MF");
    }

    /** The jar that holds a class, whose entries start with the prefixes. */
    static byte[] jar(Class<?> member, String... prefixes) throws IOException {
        Path jar = location(member);
        if (!location(Jars.class).equals(location(Img.class))) {
            return Files.readAllBytes(jar);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        try (ZipFile bundle = new ZipFile(jar.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : Collections.list(bundle.entries())) {
                if (Stream.of(prefixes).anyMatch(entry.getName()::startsWith)) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    InputStream in = bundle.getInputStream(entry);
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        out.write(buffer, 0, count);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    private static Path location(Class<?> member) throws IOException {
        try {
            return Paths.get(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
