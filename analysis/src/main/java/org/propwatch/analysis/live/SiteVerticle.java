package org.propwatch.analysis.live;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Drives one site's watch on worker threads: its props as soon as readings are stored, and the rest many times a second. */
final class SiteVerticle extends VerticleBase {
    private static final long LOOK_EVERY_MS = 50;
    private static final int SENTRIES = 4;

    private final Watch watch;
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile @Nullable WorkerExecutor sentries;
    private volatile boolean running;

    SiteVerticle(Watch watch) {
        this.watch = watch;
    }

    @Override
    public Future<?> start() {
        watch.resume();
        sentries = vertx.createSharedWorkerExecutor("props", SENTRIES);
        running = true;
        look();
        return Future.succeededFuture();
    }

    private void look() {
        if (running) {
            watch.work();
            vertx.setTimer(LOOK_EVERY_MS, timer -> look());
        }
    }

    /** May be called from any thread. */
    void wake() {
        WorkerExecutor pool = sentries;
        if (running && pool != null && woken.compareAndSet(false, true)) {
            pool.executeBlocking(
                    () -> {
                        woken.set(false);
                        watch.checkProps();
                        return true;
                    },
                    false);
        }
    }

    @Override
    public Future<?> stop() {
        running = false;
        watch.stop();
        watch.save();
        return Future.succeededFuture();
    }
}
