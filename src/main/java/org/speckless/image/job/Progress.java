package org.speckless.image.job;

import java.util.HashMap;
import java.util.Map;

/** Gives each plane an equal share of the progress bar, and each announced pass an equal share of its plane. */
public final class Progress {
    private final Monitor monitor;
    private final Map<Thread, Double> begun = new HashMap<>();
    private int plane;
    private int planes = 1;
    private int earlyPasses;
    private int pass;
    private int tasks;
    private int tasksDone;
    private boolean last;
    private int span = 1;
    private double reached;

    Progress(Monitor monitor) {
        this.monitor = monitor;
    }

    void startPlane(int index, int count) {
        plane = index;
        planes = count;
        earlyPasses = 0;
        pass = 0;
        last = false;
        span = 1;
        reached = index == 0 ? 0 : reached;
    }

    /**
     * Announces the sweeps and stores that come before the current plane's last. Only a plane's first announcement
     * counts, so that the bar never runs backwards.
     */
    public void expectPasses(int passes) {
        if (earlyPasses == 0) {
            earlyPasses = passes;
        }
    }

    /** Says that the current plane does the work of that many, itself included. */
    public void spanPlanes(int count) {
        span = Math.min(count, planes - plane);
    }

    /** A plane that was measured had no last pass to report from. */
    void endPlane() {
        if (!last) {
            reach((plane + 1.0) / planes);
        }
    }

    void startLastPass() {
        pass = earlyPasses;
        last = true;
    }

    synchronized void startPass(int count) {
        tasks = count;
    }

    /** By a share of the calling thread's task. Outside a pass, nothing is reported. */
    synchronized void advance(double share) {
        if (tasks > 0) {
            begun.merge(Thread.currentThread(), share, (before, more) -> Math.min(1, before + more));
            report();
        }
    }

    synchronized void endTask() {
        begun.remove(Thread.currentThread());
        tasksDone++;
        report();
    }

    private void report() {
        double done = tasksDone;
        for (double share : begun.values()) {
            // Sums of sixty-fourths are exact, so rounding never takes the bar back.
            done += Math.floor(64 * share) / 64;
        }
        if (last || pass < earlyPasses) {
            reach((plane + span * (pass + done / tasks) / (earlyPasses + 1)) / planes);
        }
    }

    synchronized void endPass() {
        tasks = 0;
        tasksDone = 0;
        pass = Math.min(earlyPasses, pass + 1);
    }

    private void reach(double fraction) {
        reached = Math.max(reached, fraction);
        monitor.progress(reached);
    }
}
