package org.propwatch.analysis.live.loop;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** Runs one site's watchdog. Deploy it as a worker. The analysis has threads of its own, which can be left behind if they hang. */
final class SiteVerticle extends VerticleBase {
    private static final long CHECK_EVERY_MS = 250;

    private final RunningSite site;
    private final Watchdog watchdog;
    private long timer = -1;

    SiteVerticle(RunningSite site, Watchdog watchdog) {
        this.site = site;
        this.watchdog = watchdog;
    }

    @Override
    public Future<?> start() {
        return Future.fromCompletionStage(watchdog.start(), context)
                .onSuccess(begun -> timer = vertx.setPeriodic(CHECK_EVERY_MS, due -> watchdog.check()));
    }

    @Override
    public Future<?> stop() {
        vertx.cancelTimer(timer);
        try {
            site.saveCharts();
        } finally {
            watchdog.stop();
        }
        return Future.succeededFuture();
    }
}
