package org.propwatch.analysis.live;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.concurrent.atomic.AtomicBoolean;

/** Drives one site's watch, on a worker thread: as soon as readings are stored, and several times a second besides. */
final class SiteVerticle extends VerticleBase {
    private static final long LOOK_EVERY_MS = 50;

    private final Watch watch;
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile boolean running;

    SiteVerticle(Watch watch) {
        this.watch = watch;
    }

    @Override
    public Future<?> start() {
        watch.resume();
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
        if (running && woken.compareAndSet(false, true)) {
            context.runOnContext(now -> {
                woken.set(false);
                if (running) {
                    watch.work();
                }
            });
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
