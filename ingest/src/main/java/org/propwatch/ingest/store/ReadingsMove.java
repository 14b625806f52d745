package org.propwatch.ingest.store;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;

/** Copies all that one reading store holds of a site into another, in one transaction. Neither may be in use. Copying it again changes nothing. */
@Internal
public final class ReadingsMove {
    private static final int READINGS_AT_ONCE = 50_000;

    private ReadingsMove() {}

    /** @param file that of the source */
    public static void copy(String site, Database source, Path file, Database target) {
        Catalogue there = new Catalogue();
        // Opening a journal brings its file up to date.
        new Journal(source, there);
        new Journal(target, new Catalogue());
        target.changeWith(file, sql -> {
            sql.update(
                    "INSERT OR IGNORE INTO series (site, channel, unit, ahead) SELECT site, channel, unit, ahead FROM other.series WHERE site = ? ORDER BY id",
                    site);
            for (List<Catalogue.Entry> channel : there.of(site).values()) {
                for (Catalogue.Entry entry : channel) {
                    copyReadings(source, entry, sql);
                }
            }
            copyTheRest(sql, site);
        });
    }

    private static void copyReadings(Database source, Catalogue.Entry entry, Sql sql) throws SQLException {
        Series series = entry.series;
        long here = sql.number(
                "SELECT id FROM series WHERE site = ? AND channel = ? AND unit = ? AND ahead = ?",
                series.site(),
                series.channel(),
                series.unit(),
                series.ahead());
        for (long fromMs = Long.MIN_VALUE; ; ) {
            long startMs = fromMs;
            List<Reading> page =
                    source.read(old -> Blocks.first(old, entry, startMs, Long.MAX_VALUE, READINGS_AT_ONCE));
            if (page.isEmpty()) {
                break;
            }
            TimedValues values = new TimedValues(page.size());
            page.forEach(reading -> values.add(reading.timeMs(), reading.value()));
            Blocks.add(sql, here, values);
            fromMs = page.get(page.size() - 1).timeMs() + 1;
        }
        Blocks.add(sql, here, entry.toFile());
    }

    private static void copyTheRest(Sql sql, String site) throws SQLException {
        sql.update(
                "INSERT OR IGNORE INTO conflicts SELECT here.id, c.time_ms, c.value, c.arrived_ms, c.as_newest FROM other.series there"
                        + " JOIN series here USING (site, channel, unit, ahead) JOIN other.conflicts c ON c.series = there.id WHERE there.site = ?",
                site);
        sql.update(
                "INSERT INTO rejected (site, at_ms, topic, reason, payload, live, read_again) SELECT site, at_ms, topic, reason, payload, live, read_again FROM other.rejected WHERE site = ?1"
                        + " AND at_ms > (SELECT coalesce(max(at_ms), 0) FROM rejected WHERE site = ?1) ORDER BY id",
                site);
        for (String table : List.of("expired", "arrivals", "tallies", "short_names")) {
            sql.update("INSERT OR REPLACE INTO " + table + " SELECT * FROM other." + table + " WHERE site = ?", site);
        }
        // These readings bypassed the journal, so an archive must take them from the blocks.
        sql.update("UPDATE progress SET missed_series = 0, missed_ms = 0");
    }
}
