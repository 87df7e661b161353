package org.speckless.cli;

import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.History;
import org.speckless.image.BadInputException;

/** The entry point of the command line. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length > 0 && !arguments[0].equals("imagej")) {
            // Pictures are decoded and drawn without a display.
            System.setProperty("java.awt.headless", "true");
        }
        int status = run(Arrays.asList(arguments), System.out, System.err);
        // On success ImageJ may be open, and ends the program itself.
        if (status != DONE) {
            System.exit(status);
        }
    }

    /** Results go to out; progress, notes and errors to err. Returns the exit status. */
    public static int run(List<String> arguments, PrintStream out, PrintStream err) {
        return run(arguments, out, err, Main::thisMachine);
    }

    private static Site thisMachine(@Nullable String master) {
        if (master != null) {
            throw new UsageException(
                    "--spark needs the Spark jar; run it through the speckless launcher, or with spark-submit.");
        }
        return new ThisMachine();
    }

    /** The function is given the value of --spark, or null. */
    public static int run(
            List<String> arguments, PrintStream out, PrintStream err, Function<@Nullable String, Site> sites) {
        if (arguments.isEmpty()) {
            err.print(Help.overview());
            return WRONG_USAGE;
        }
        try {
            return dispatch(arguments.get(0), arguments.subList(1, arguments.size()), out, err, sites);
        } catch (UsageException e) {
            err.println("speckless: " + e.getMessage());
            return WRONG_USAGE;
        } catch (BadInputException | CancellationException | InvalidPathException | OutOfMemoryError e) {
            err.println("speckless: " + sentence(e));
            return FAILED;
        }
    }

    static String sentence(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory; use fewer threads, or allow more, as with SPECKLESS_OPTS=-Xmx8g.";
        }
        if (failure instanceof InvalidPathException) {
            return ((InvalidPathException) failure).getInput()
                    + " is not a valid file name here; rename it, or use a UTF-8 locale.";
        }
        return String.valueOf(failure.getMessage());
    }

    private static int runCommand(
            CommandSpec command,
            List<String> words,
            PrintStream out,
            PrintStream err,
            Function<@Nullable String, Site> sites) {
        Call call = UsageException.during(() -> new Call(command, words));
        return command.isReport()
                ? UsageException.during(() -> new ReportRun(call)).run(out, err)
                : UsageException.during(() -> new Batch(call, sites.apply(call.extras.get(Call.SPARK)), err))
                        .run(out);
    }

    private static int dispatch(
            String command,
            List<String> rest,
            PrintStream out,
            PrintStream err,
            Function<@Nullable String, Site> sites) {
        boolean wantsHelp = rest.contains("--help") || rest.contains("-h");
        switch (command) {
            case "help":
            case "--help":
            case "-h":
                if (rest.isEmpty() || wantsHelp) {
                    out.print(Help.overview());
                } else {
                    dispatch(rest.get(0), Collections.singletonList("--help"), out, err, sites);
                }
                break;
            case "--version":
                out.println(History.version());
                break;
            case "imagej":
                if (wantsHelp) {
                    out.print(Help.IMAGEJ);
                } else {
                    ImageJLauncher.start(rest);
                }
                break;
            case "sample":
                if (wantsHelp) {
                    out.print(Help.samples());
                } else {
                    SampleFile.write(rest);
                }
                break;
            case "install":
                if (wantsHelp) {
                    out.print(Help.INSTALL);
                } else {
                    Installer.install(rest, out);
                }
                break;
            default:
                CommandSpec found = UsageException.during(() -> Catalog.find(command));
                if (!wantsHelp) {
                    return runCommand(found, rest, out, err, sites);
                }
                out.print(Help.of(found));
        }
        return DONE;
    }
}
