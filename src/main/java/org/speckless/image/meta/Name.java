package org.speckless.image.meta;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the name of a band, a plane or a file says. */
public final class Name {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
    private static final String YEAR = "(19[7-9]\\d|20\\d\\d)";
    /** 20200113T052010, 2020-01-13 05:20:10, 2020_01_13 and the like. */
    private static final Pattern ISO_DATE = Pattern.compile("(?<!\\d)" + YEAR
            + "([-_.]?)(\\d\\d)\\2(\\d\\d)(?:[t_ -]?([01]\\d|2[0-3])([:-]?)([0-5]\\d)\\6([0-5]\\d)z?)?(?!\\d)");
    /** 13Jan2020, as SNAP writes it. */
    private static final Pattern SNAP_DATE =
            Pattern.compile("(?<!\\d)(\\d\\d)(" + MONTHS.replace(' ', '|') + ")" + YEAR + "(?!\\d)");
    /** What differs from date to date besides the date: Sentinel-1's product, and a place in SNAP's or Earth Engine's stack. */
    private static final Pattern PRODUCT =
            Pattern.compile("s1[a-d]_\\w{2}_\\w{4}_\\w{4}_\\d{8}t\\d{6}_\\d{8}t\\d{6}_\\d{6}_\\w{6}_\\w{4}");

    private static final Pattern STACK_WORD = Pattern.compile("\\d*|mst|ref|(slv|sec)\\d*");
    /** NISAR doubles it: HHHH is the power of HH. */
    private static final Pattern POLARISATION = Pattern.compile("(?<![a-z])([hv]{2})(?:\\1|([hv]{2}))?(?![a-z])");

    private static final Map<Role, Pattern> ROLES = new EnumMap<>(Role.class);

    static {
        ROLES.put(Role.MASK, anyWord("masks?|class(es|ification)?|flags?|layover|shadow|scl|qa\\d*"));
        ROLES.put(Role.ANGLE, anyWord("angles?|incidence|inc|lia"));
        ROLES.put(Role.HEIGHT, anyWord("dem|elevation"));
        ROLES.put(Role.OTHER, anyWord("alpha|lat(itude)?|lon(gitude)?|phase|ratio|^[hv]{2} ?(minus|over) ?[hv]{2}$"));
    }

    private final String text;
    private final String lower;

    public Name(String text) {
        this.text = text;
        lower = text.trim().toLowerCase(Locale.ROOT);
    }

    private static Pattern anyWord(String words) {
        return Pattern.compile("(^| )(" + words + ")( |$)");
    }

    /** In lower case. */
    public List<String> words() {
        return Arrays.asList(text.replaceAll("([a-z])([A-Z])", "$1 $2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("^([hv]{2}) ?[-/] ?([hv]{2})\\b.*", "$1 over $2")
                .replaceAll("[^a-z0-9]+", " ")
                .trim()
                .split(" ", -1));
    }

    public Role role() {
        String words = String.join(" ", words());
        return ROLES.entrySet().stream()
                .filter(role -> role.getValue().matcher(words).find())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Role.MEASUREMENT);
    }

    /** Such as VV, or VV+VH if it names both; empty if it names none. */
    public String polarisation() {
        Set<String> found = new LinkedHashSet<>();
        for (Matcher word = POLARISATION.matcher(lower); word.find(); ) {
            Stream.of(word.group(1), word.group(2)).filter(Objects::nonNull).forEach(found::add);
        }
        return String.join("+", found).toUpperCase(Locale.ROOT);
    }

    /** The first that it holds. */
    public @Nullable LocalDateTime date() {
        for (Matcher iso = ISO_DATE.matcher(lower); iso.find(); ) {
            LocalDateTime day = day(iso.group(1), Integer.parseInt(iso.group(3)), iso.group(4));
            if (day != null) {
                return iso.group(5) == null
                        ? day
                        : day.with(LocalTime.parse(iso.group(5) + ":" + iso.group(7) + ":" + iso.group(8)));
            }
        }
        Matcher snap = SNAP_DATE.matcher(lower);
        return snap.find() ? day(snap.group(3), MONTHS.indexOf(snap.group(2)) / 4 + 1, snap.group(1)) : null;
    }

    private static @Nullable LocalDateTime day(String year, int month, String day) {
        try {
            return LocalDate.of(Integer.parseInt(year), month, Integer.parseInt(day))
                    .atStartOfDay();
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** What stays the same from date to date: Sigma0_VV_slv2_13Jan2020 is SIGMA0 VV. */
    public String quantity() {
        String rest = lower;
        for (Pattern part : Arrays.asList(PRODUCT, ISO_DATE, SNAP_DATE)) {
            rest = part.matcher(rest).replaceAll(" ");
        }
        return Stream.of(rest.split("[^\\p{L}\\d]+", -1))
                .filter(word -> !STACK_WORD.matcher(word).matches())
                .collect(Collectors.joining(" "))
                .toUpperCase(Locale.ROOT);
    }

    /** Null if it names none. Sigma0_VV_db is in dB, and gamma0_amplitude an amplitude. */
    public @Nullable Scale scale() {
        List<String> words = Arrays.asList(lower.split("[^a-z0-9]+", -1));
        if (hasAny(words, "db", "decibel", "decibels")) {
            return Scale.DB;
        }
        if (hasAny(words, "amplitude")) {
            return Scale.AMPLITUDE;
        }
        // Microscopes call any brightness an intensity, so that word counts only alone or beside a polarisation.
        boolean intensity = hasAny(words, "intensity") && (words.size() == 1 || hasAny(words, "vv", "vh", "hh", "hv"));
        return intensity || hasAny(words, "sigma0", "gamma0", "beta0") || lower.equals("power")
                ? Scale.INTENSITY
                : null;
    }

    private static boolean hasAny(List<String> words, String... wanted) {
        return !Collections.disjoint(words, Arrays.asList(wanted));
    }
}
