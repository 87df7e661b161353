package org.speckless.python;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** One call from Python, which looks in on it from another thread. */
public final class Session implements Monitor {
    private final List<Map<String, Object>> findings = new CopyOnWriteArrayList<>();
    private volatile double done;
    private volatile boolean cancelled;

    @Override
    public void note(Finding finding) {
        findings.add(finding.toMap());
    }

    @Override
    public void progress(double fraction) {
        done = fraction;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    public void cancel() {
        cancelled = true;
    }

    public double done() {
        return done;
    }

    public List<Map<String, Object>> findings() {
        return findings;
    }
}
