package org.speckless.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.speckless.cli.Main;

/** What one call of the command line did. */
public record CommandLine(int status, String out, String err) {
    /** In this process. */
    public static CommandLine run(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                words(arguments),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new CommandLine(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Any program, as a process of its own. */
    public static CommandLine launch(Path folder, Object... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("speckless", ".out");
        Path err = Files.createTempFile("speckless", ".err");
        Process process = new ProcessBuilder(words(command))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            if (!process.waitFor(2, TimeUnit.MINUTES)) {
                fail("%s does not end.%n%s%s", words(command), Files.readString(err), threadsOf(process));
            }
            return new CommandLine(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** Where each Java among the process and its children is stuck. */
    private static String threadsOf(Process process) throws IOException {
        StringBuilder threads = new StringBuilder();
        for (ProcessHandle each : Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()) {
            if (each.info().command().orElse("").matches(".*java(\\.exe)?")) {
                Process dump = new ProcessBuilder(words(InstalledImageJ.JAVA.resolveSibling("jstack"), each.pid()))
                        .redirectErrorStream(true)
                        .start();
                threads.append(new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return threads.toString();
    }

    public static boolean isOnPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    private static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
    }

    public CommandLine succeeded() {
        assertThat(status).as(out + err).isZero();
        return this;
    }

    /** With one sentence and nothing else. */
    public void refused(int expectedStatus, String cause) {
        assertThat(err).contains(cause).matches("speckless: .*\\.\\R").doesNotContain("Exception");
        assertThat(status).isEqualTo(expectedStatus);
        assertThat(out).isEmpty();
    }
}
