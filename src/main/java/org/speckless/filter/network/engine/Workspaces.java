package org.speckless.filter.network.engine;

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

    /** A tile may read a plane that runs a network too. To wait for more room while holding some could be to wait for ever. */
    private static final ThreadLocal<Boolean> HOLDS_ROOM = ThreadLocal.withInitial(() -> false);

    private Workspaces() {}

    static void lend(Consumer<Workspace> work) {
        boolean nested = HOLDS_ROOM.get();
        if (!nested) {
            ROOM.acquireUninterruptibly();
            HOLDS_ROOM.set(true);
        }
        try {
            SoftReference<Workspace> idle = IDLE.pollFirst();
            Workspace kept = idle == null ? null : idle.get();
            Workspace space = kept == null ? new Workspace() : kept;
            work.accept(space);
            space.reset();
            IDLE.addFirst(new SoftReference<>(space));
        } finally {
            if (!nested) {
                HOLDS_ROOM.remove();
                ROOM.release();
            }
        }
    }
}
