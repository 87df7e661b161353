package org.speckless.filter.network.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkspacesTest {
    /** Deeper than any heap has room for, so a borrower that waited for itself would never end. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBorrowerMayBorrowAgain() {
        Set<Workspace> lent = new HashSet<>();
        borrow(1030, lent);
        assertThat(lent).hasSize(1030);
    }

    private static void borrow(int depth, Set<Workspace> lent) {
        if (depth > 0) {
            Workspaces.lend(space -> {
                lent.add(space);
                borrow(depth - 1, lent);
            });
        }
    }
}
