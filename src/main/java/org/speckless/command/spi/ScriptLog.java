package org.speckless.command.spi;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** Where a script's notes go: to a running SciJava's log, or else to java.util.logging, which Fiji would show in red. */
@Plugin(type = Service.class)
public final class ScriptLog extends AbstractService implements SciJavaService {
    public static final Monitor MONITOR = ScriptLog::note;

    private static final List<LogService> RUNNING = new CopyOnWriteArrayList<>();

    @Parameter
    private @Nullable LogService log;

    @Override
    public void initialize() {
        RUNNING.add(0, Objects.requireNonNull(log));
    }

    @Override
    public void dispose() {
        RUNNING.remove(log);
    }

    private static void note(Finding finding) {
        String sentence = finding.sentence();
        Logger logger = Logger.getLogger("org.speckless");
        Iterator<LogService> logs = RUNNING.iterator();
        if (!logs.hasNext()) {
            logger.logp(Level.INFO, "Speckless", null, sentence);
            return;
        }
        logs.next().info(sentence);
        // A program that listens to our logger still hears.
        for (Handler handler : logger.getHandlers()) {
            handler.publish(new LogRecord(Level.INFO, sentence));
        }
    }
}
