package org.speckless.spark;

import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** Stops a task's work when Spark kills it, as it does the slower of two copies. */
final class TaskMonitor implements Monitor {
    private final TaskContext task = TaskContext.get();
    private final Monitor notes;

    TaskMonitor(Monitor notes) {
        this.notes = notes;
    }

    static int threads() {
        return SparkEnv.get().conf().getInt("spark.task.cpus", 1);
    }

    @Override
    public void note(Finding finding) {
        notes.note(finding);
    }

    @Override
    public boolean isCancelled() {
        return task.isInterrupted();
    }
}
