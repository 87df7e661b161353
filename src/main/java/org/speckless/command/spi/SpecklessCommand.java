package org.speckless.command.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** What every Command has: the common options, and a way to talk to a script's user. */
public abstract class SpecklessCommand implements Command {
    @Parameter(
            label = "No-data value",
            required = false,
            persist = false,
            style = Option.ANY_NUMBER,
            description = "Value that marks missing pixels. Auto takes the file's tag; NaN clears it.")
    private String nodata = Option.AUTO;

    @Parameter(
            label = "Factor",
            min = "-1e30",
            max = "1e30",
            required = false,
            persist = false,
            description = "Unpacks the input as factor x value + offset: 0.01 for dB x 100. Auto takes the file's.")
    private String factor = Option.AUTO;

    @Parameter(
            label = "Offset",
            min = "-1e30",
            max = "1e30",
            required = false,
            persist = false,
            description = "Added after factor. Giving either one sets aside both of the file's.")
    private String offset = Option.AUTO;

    @Parameter(
            label = "Threads",
            min = "0",
            max = "1024",
            persist = false,
            description = "Number of threads; 0 uses every core.")
    private int threads = 0;

    @Parameter(required = false)
    private @Nullable LogService log;

    @Parameter(required = false)
    private @Nullable StatusService status;

    private final List<Map<String, Object>> findings = new CopyOnWriteArrayList<>();

    /** What the last run assumed, estimated and doubts, keyed as the command line's JSON is. */
    public final List<Map<String, Object>> findings() {
        return new ArrayList<>(findings);
    }

    /** Checks every option first, since SciJava does not hold callers to the declared ranges and choices. */
    final Setup setup() {
        Option.allOf(getClass()).forEach(option -> option.check(this));
        return new Setup(Auto.number(nodata), Auto.number(factor), Auto.number(offset), threads);
    }

    final Monitor monitor() {
        findings.clear();
        return new Monitor() {
            @Override
            public void note(Finding finding) {
                findings.add(finding.toMap());
                if (log != null) {
                    log.info(finding.sentence());
                } else {
                    ScriptLog.MONITOR.note(finding);
                }
            }

            @Override
            public void progress(double fraction) {
                if (status != null) {
                    status.showProgress((int) (100 * fraction), 100);
                }
            }
        };
    }
}
