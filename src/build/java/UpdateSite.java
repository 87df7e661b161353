import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Writes the static folder from which Fiji's updater installs the plugin. The build runs this file as it is. */
public final class UpdateSite {
    private static final String NAME = "plugins/Speckless_.jar";
    private static final Pattern VERSION = Pattern.compile("version checksum=\"(\\w+)\" timestamp=\"(\\d+)\"");

    private UpdateSite() {}

    /** The arguments are the jar and the site's folder. What that held stays known as earlier versions. */
    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        Path jar = Path.of(arguments[0]);
        Path site = Path.of(arguments[1]);
        Path index = site.resolve("db.xml.gz");
        Map<String, String> earlier = versions(index);
        String checksum = checksum(jar);
        earlier.remove(checksum);
        String timestamp = DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(ZonedDateTime.now(ZoneOffset.UTC));
        Files.createDirectories(site.resolve(NAME).getParent());
        Files.copy(jar, site.resolve(NAME + "-" + timestamp), StandardCopyOption.REPLACE_EXISTING);
        String previous = earlier.entrySet().stream()
                .map(version -> "    <previous-version checksum=\"%s\" timestamp=\"%s\"/>\n"
                        .formatted(version.getKey(), version.getValue()))
                .collect(Collectors.joining());
        String xml = """
                <?xml version="1.0" encoding="UTF-8"?>
                <pluginRecords>
                  <plugin filename="%s">
                    <version checksum="%s" timestamp="%s" filesize="%s">
                      <description>Speckless: filters for speckle, impulse noise and stripes</description>
                    </version>
                %s  </plugin>
                </pluginRecords>
                """.formatted(NAME, checksum, timestamp, Files.size(jar), previous);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(index))) {
            out.write(xml.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Timestamps by checksum. */
    private static Map<String, String> versions(Path index) throws IOException {
        Map<String, String> versions = new LinkedHashMap<>();
        if (Files.exists(index)) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(index))) {
                VERSION.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                        .results()
                        .forEach(version -> versions.put(version.group(1), version.group(2)));
            }
        }
        return versions;
    }

    /** As the updater computes it, so that building the same classes again makes no new version. */
    private static String checksum(Path jar) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-1");
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry entry : file.stream()
                    .sorted(Comparator.comparing(JarEntry::getName))
                    .toList()) {
                String name = entry.getName();
                String text = new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                if (name.equals(JarFile.MANIFEST_NAME)) {
                    text = "";
                } else if (name.endsWith(".properties")) {
                    text = text.replaceAll("(?md)^#.*\n", "");
                }
                digest.update((name + text).getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
