package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import org.junit.jupiter.api.Test;
import org.scijava.command.CommandInfo;
import org.speckless.command.sample.SampleImage;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.SpecklessCommand;
import org.speckless.image.Words;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** Holds the promise that programs keep working: nothing listed in docs/public-surface.txt may go or change. */
class PublicSurfaceTest {
    private static final Path LISTING = Path.of("docs/public-surface.txt");
    private static final Set<String> API = Set.of(
            "org.speckless",
            "org.speckless.command",
            "org.speckless.order",
            "org.speckless.edge",
            "org.speckless.kalman");

    @Test
    void nothingHasGoneAndEverythingIsListed() throws IOException {
        Set<String> surface = surface();
        Set<String> listed = new TreeSet<>(Files.readAllLines(LISTING));
        assertThat(surface).as("what users' programs rely on").containsAll(listed);
        if (Boolean.getBoolean("speckless.rewriteDocs")) {
            Files.write(LISTING, surface);
        } else {
            assertThat(listed)
                    .as("to promise these for good, run mvn test -Dspeckless.rewriteDocs")
                    .containsAll(surface);
        }
    }

    private static Set<String> surface() throws IOException {
        Set<String> lines = new TreeSet<>();
        for (JavaClass imported : new ClassFileImporter().importPath("target/classes")) {
            Class<?> type = imported.reflect();
            if (API.contains(type.getPackageName()) && Modifier.isPublic(type.getModifiers())) {
                Stream.<Executable>concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
                        .filter(member -> Modifier.isPublic(member.getModifiers()))
                        .forEach(member -> lines.add("java " + member.toGenericString()));
            }
        }
        Pattern.compile("\"(Speckless [^\"]*)\"")
                .matcher(Files.readString(Path.of("plugins.config")))
                .results()
                .forEach(label -> lines.add("menu " + label.group(1)));
        Catalog.all().forEach(command -> addCommand(command, lines));
        Img<?> image = Picture.noisy(64, 64, 1).img();
        Map.of(
                        "estimate",
                        new Object[0],
                        "assess",
                        new Object[] {"filtered", image, "truth", image},
                        "compare",
                        new Object[] {"filters", "lee", "truth", image})
                .forEach((command, options) -> Speckless.measure(command, image, options)
                        .get(0)
                        .keySet()
                        .forEach(key -> lines.add("json " + command + " " + key)));
        Speckless.measure(
                        "compare",
                        Run.scene("scene=shapes law=none stripes=20 additive=2").img(),
                        "filters",
                        "destripe")
                .get(0)
                .keySet()
                .forEach(key -> lines.add("json compare " + key));
        List<Map<String, Object>> findings = new ArrayList<>();
        Speckless.run("lee", image, "findings", findings);
        findings.forEach(
                finding -> finding.keySet().forEach(key -> lines.add("finding " + finding.get("topic") + " " + key)));
        Stream.of(SpecklessCommand.class.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .forEach(method -> lines.add("java " + method.toGenericString()));
        for (String module : List.of("commands", "files")) {
            Pattern.compile("(?ms)^def ([a-z]\\w*)\\((.*?)^\\)")
                    .matcher(Files.readString(Path.of("python/speckless", module + ".py")))
                    .results()
                    .forEach(function -> lines.addAll(pythonLines(function.group(1), function.group(2))));
        }
        lines.add("python SpecklessWarning");
        Stream.of(SampleImage.values()).forEach(sample -> lines.add("sample " + Words.of(sample)));
        return lines;
    }

    private static void addCommand(CommandSpec command, Set<String> lines) {
        String name = command.name();
        command.defaults().forEach((option, value) -> lines.add("option " + name + " " + option + " default " + value));
        command.options()
                .forEach(option -> option.choices()
                        .forEach(choice -> lines.add("option " + name + " " + option.name() + " choice " + choice)));
        command.images().forEach(image -> lines.add("image " + name + " " + image.name()));
        new CommandInfo(command.type())
                .outputs()
                .forEach(output -> lines.add("output " + name + " " + output.getName()));
        Pattern.compile("(?m)^  --([a-z-]+) ")
                .matcher(CommandLine.run(name, "--help").out())
                .results()
                .filter(flag -> !command.defaults().containsKey(flag.group(1)))
                .forEach(flag -> lines.add("flag " + name + " --" + flag.group(1)));
    }

    /** A command's own options are listed already, and are keywords of the same names. */
    private static List<String> pythonLines(String function, String parameters) {
        Set<String> options = Catalog.all().stream()
                .filter(command -> command.name().equals(function.replace('_', '-')))
                .flatMap(command -> command.defaults().keySet().stream())
                .collect(Collectors.toSet());
        return Pattern.compile("(?m)^    (\\w+):")
                .matcher(parameters)
                .results()
                .map(parameter -> parameter.group(1))
                .filter(name -> !options.contains(name))
                .map(name -> "python " + function + " " + name)
                .toList();
    }
}
