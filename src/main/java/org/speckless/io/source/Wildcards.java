package org.speckless.io.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands a pattern where no shell has, as on a cluster's file system. */
public final class Wildcards {
    private static final Pattern WILD = Pattern.compile("[*?\\[{]");
    private static final Pattern PART = Pattern.compile("(?s)\\[(!?)([\\w-]+)\\]|\\{([^{}]*)\\}|.");

    private Wildcards() {}

    /** What *, ?, [a-z] and {a,b} match; but the name itself if that exists, or if nothing matches. */
    public static List<Location> expand(String name, Function<String, ? extends Location> locate) {
        Location literal = locate.apply(name);
        Matcher wild = WILD.matcher(name);
        List<Location> found = new ArrayList<>();
        if (wild.find() && !literal.isFile() && !literal.isFolder()) {
            int start = name.lastIndexOf('/', wild.start()) + 1;
            found.add(locate.apply(start == 0 ? "." : name.substring(0, start)));
            for (String step : name.substring(start).split("/+", 0)) {
                found = found.stream()
                        .filter(Location::isFolder)
                        .flatMap(folder -> Listing.of(folder, regex(step)).stream())
                        .collect(Collectors.toList());
            }
        }
        return found.isEmpty() ? Collections.singletonList(literal) : found;
    }

    private static String regex(String step) {
        StringBuilder regex = new StringBuilder();
        for (Matcher part = PART.matcher(step); part.find(); ) {
            if (part.group(2) != null && isRange(part.group(2))) {
                regex.append(part.group(1).isEmpty() ? "[" : "[^")
                        .append(part.group(2))
                        .append(']');
            } else if (part.group(3) != null) {
                regex.append(Stream.of(part.group(3).split(",", -1))
                        .map(Wildcards::regex)
                        .collect(Collectors.joining("|", "(?:", ")")));
            } else {
                regex.append(
                        part.group().equals("*") ? ".*" : part.group().equals("?") ? "." : Pattern.quote(part.group()));
            }
        }
        return regex.toString();
    }

    private static boolean isRange(String characters) {
        return IntStream.range(1, characters.length() - 1)
                .allMatch(i -> characters.charAt(i) != '-' || characters.charAt(i - 1) <= characters.charAt(i + 1));
    }
}
