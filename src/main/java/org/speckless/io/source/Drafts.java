package org.speckless.io.source;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** The files of one result. None takes its name before all are complete, and the one that the user named goes last. */
public final class Drafts implements AutoCloseable {
    public final WritableLocation target;
    private final boolean overwrite;
    private final Deque<Draft> drafts = new ArrayDeque<>();
    private final Deque<WritableLocation> newFolders = new ArrayDeque<>();

    public Drafts(WritableLocation target, boolean overwrite) {
        this.target = target;
        this.overwrite = overwrite;
        drafts.push(target.draft(overwrite));
    }

    public Draft main() {
        return drafts.getLast();
    }

    /** A further file, and any folders that it needs. */
    public Draft add(WritableLocation file) {
        makeFolder(file.parent());
        drafts.push(file.draft(overwrite));
        return drafts.getFirst();
    }

    private void makeFolder(WritableLocation folder) {
        try {
            if (!folder.isFolder()) {
                makeFolder(folder.parent());
                folder.makeFolder();
                newFolders.push(folder);
            }
        } catch (IOException e) {
            throw FileErrors.unwritable(folder, e);
        }
    }

    public void commit() {
        drafts.forEach(Draft::commit);
    }

    /** Discards whatever has not been committed. */
    @Override
    public void close() {
        drafts.forEach(Draft::close);
        for (WritableLocation folder : newFolders) {
            try {
                folder.delete();
            } catch (IOException e) {
                // An empty folder does no harm.
            }
        }
    }
}
