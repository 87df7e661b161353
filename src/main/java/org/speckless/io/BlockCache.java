package org.speckless.io;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The blocks decoded most recently, up to a number of bytes. No block is decoded by two threads at once. */
public final class BlockCache {
    private static final long SMALLEST = 8 << 20;
    /** What an entry costs besides its pixels. */
    private static final int ENTRY_BYTES = 200;

    private long capacity = SMALLEST;
    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long used;

    /** Makes room for a file's rows in use, within a fifth of the heap. */
    public synchronized void allow(long bytes) {
        capacity = Math.min(Runtime.getRuntime().maxMemory() / 5, Math.max(capacity, bytes));
    }

    /** Returns null if another thread is decoding the block and {@code wait} is false. */
    public byte @Nullable [] get(Object key, int size, boolean wait, Supplier<byte[]> decoder) {
        Entry entry;
        synchronized (this) {
            entry = entries.get(key);
            if (entry == null) {
                entry = new Entry(size, decoder);
                add(key, entry);
            }
        }
        entry.block.run();
        if (!wait && !entry.block.isDone()) {
            return null;
        }
        try {
            return entry.block.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException) {
                throw (RuntimeException) e.getCause();
            }
            throw (Error) Objects.requireNonNull(e.getCause());
        }
    }

    private void add(Object key, Entry entry) {
        used += entry.size;
        for (Iterator<Entry> oldest = entries.values().iterator();
                used > capacity && oldest.hasNext();
                oldest.remove()) {
            used -= oldest.next().size;
        }
        entries.put(key, entry);
    }

    private static final class Entry {
        final int size;
        final FutureTask<byte[]> block;

        Entry(int size, Supplier<byte[]> decoder) {
            this.size = size + ENTRY_BYTES;
            block = new FutureTask<>(decoder::get);
        }
    }
}
