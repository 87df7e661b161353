package org.speckless.io.raw;

import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speckless.io.source.Bytes;
import org.speckless.io.text.Header;
import org.speckless.io.text.Texts;

/** The lines of a header at the start of a file, after which samples may follow. */
final class LeadingText {
    private static final int LONGEST = 1 << 20;

    final Header header;

    /** Where the line after the header's last starts. */
    final long end;

    /** Keys and values lie either side of the separator. The header ends with the line that the test picks. */
    LeadingText(Bytes file, String separator, Predicate<String> isLast) {
        header = new Header(file);
        String raw = file.text(0, LONGEST);
        // A header of two bytes a letter has been through an editor, so no samples follow it.
        boolean wide = raw.substring(0, Math.min(4, raw.length())).contains("\0");
        String text = wide ? Texts.of(file) : raw;
        Matcher line = Pattern.compile("([^\r\n]*)(\r\n|\n|\r|\\z)").matcher(text);
        String ending = "";
        int position = 0;
        while (position < text.length() && line.find()) {
            ending = ending.isEmpty() ? line.group(2) : ending;
            // After a lone carriage return, a line feed is the first sample.
            position = ending.equals("\r") && line.group(2).length() == 2 ? line.end() - 1 : line.end();
            String content =
                    (wide ? line.group(1) : Texts.decode(line.group(1).getBytes(StandardCharsets.ISO_8859_1))).trim();
            String[] parts = content.split(separator, 2);
            if (parts.length == 2 && !content.startsWith("#")) {
                header.put(parts[0], parts[1]);
            }
            if (!header.isEmpty() && isLast.test(content)) {
                break;
            }
        }
        end = wide ? file.length() : position;
    }
}
