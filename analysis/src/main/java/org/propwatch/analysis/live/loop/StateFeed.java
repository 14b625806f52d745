package org.propwatch.analysis.live.loop;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.state.SiteState;

/** Passes states on to the pages and sirens. A whole state is costly to send, so one that came early waits its turn, unless the answer has changed. */
final class StateFeed {
    private final Consumer<SiteState> outlets;
    private volatile @Nullable SiteState last;
    private volatile boolean closed;
    private boolean unsent;
    private long sentTick;

    StateFeed(Consumer<SiteState> outlets) {
        this.outlets = outlets;
    }

    /** @param step null if none was due */
    void offer(SlabCheck.@Nullable Step step, long tick) {
        if (closed) {
            return;
        }
        boolean due = tick - sentTick >= SlabCheck.BETWEEN_STEPS_MS;
        if (step != null) {
            SiteState before = last;
            due |= !step.early()
                    || before == null
                    || before.answer().level() != step.state().answer().level();
            last = step.state();
            unsent = true;
        }
        if (unsent && due) {
            unsent = false;
            sentTick = tick;
            outlets.accept(requireNonNull(last));
        }
    }

    @Nullable
    SiteState last() {
        return last;
    }

    void close() {
        closed = true;
    }

    boolean isClosed() {
        return closed;
    }
}
