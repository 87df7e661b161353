package org.speckless.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The ways in which editors and other systems save one text. */
enum TextVariants {
    PLAIN(text -> text, StandardCharsets.UTF_8),
    WINDOWS(text -> "\uFEFF" + text.replace("\n", "\r\n"), StandardCharsets.UTF_8),
    OLD_MAC(text -> text.replace("\n", "\r"), StandardCharsets.UTF_8),
    WIDE(text -> "\uFEFF" + text, StandardCharsets.UTF_16LE),
    UPPER_CASE(text -> text.toUpperCase(Locale.ROOT), StandardCharsets.UTF_8),
    SPACED(text -> text.replace(" = ", "\t=   ").replace(", ", " ,  ").replace("\n", " \t\n"), StandardCharsets.UTF_8);

    private final UnaryOperator<String> change;
    private final Charset charset;

    TextVariants(UnaryOperator<String> change, Charset charset) {
        this.change = change;
        this.charset = charset;
    }

    static Stream<TextVariants> all() {
        return Stream.of(values());
    }

    Path write(Path path, String text) throws IOException {
        return Files.writeString(path, change.apply(text), charset);
    }
}
