package org.speckless.filter.network;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Lends workspaces to threads. Each takes tens of megabytes, so a small heap limits how many work at once. */
final class Workspaces {
    private static final long HEAP_FOR_EACH = 100 << 20;

    private static final Semaphore ROOM =
            new Semaphore((int) Math.max(1, Math.min(1024, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH)));
    /** Making one costs as much as a small frame's filtering, so idle ones stay until their memory is needed. */
    private static final Deque<SoftReference<Workspace>> IDLE = new ConcurrentLinkedDeque<>();

    private Workspaces() {}

    static void lend(Consumer<Workspace> work) {
        ROOM.acquireUninterruptibly();
        try {
            SoftReference<Workspace> idle = IDLE.pollFirst();
            Workspace kept = idle == null ? null : idle.get();
            Workspace space = kept == null ? new Workspace() : kept;
            work.accept(space);
            space.reset();
            IDLE.addFirst(new SoftReference<>(space));
        } finally {
            ROOM.release();
        }
    }
}
