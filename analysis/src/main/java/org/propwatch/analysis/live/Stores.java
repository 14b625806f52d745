package org.propwatch.analysis.live;

import java.time.Clock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.ReadingStore;

/**
 * What the live sites share.
 *
 * @param database holds everything but readings and trends
 * @param storageProblem why readings cannot be stored, or soon will not be; null when all is well
 */
public record Stores(
        Database database,
        ReadingStore readings,
        SiteStore sites,
        Logbook logbook,
        Trends trends,
        Clock clock,
        Supplier<@Nullable String> storageProblem) {}
