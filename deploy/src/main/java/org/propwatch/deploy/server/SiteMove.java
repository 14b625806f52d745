package org.propwatch.deploy.server;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.live.SiteStore;
import org.propwatch.analysis.site.Names;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.ReadingsMove;
import org.propwatch.ingest.store.Sql;

/**
 * Moves a site between the data folders of two stopped servers: its file, events, readings, alarms, record, permits and
 * tokens. The old folder keeps its copy but no longer watches it. If a move is cut short, running it again finishes it.
 */
public final class SiteMove {
    /** Accounts belong to a server, and these cursors to one database. */
    private static final Set<String> LEFT_BEHIND = Set.of("account_roles", "archived_logbook", "moved_away");

    private SiteMove() {}

    public static void move(String site, Path from, Path to) {
        try (DataFolder source = new DataFolder(DataFolder.existing(from));
                DataFolder target = new DataFolder(DataFolder.existing(to))) {
            Database sourceRecords = source.records();
            Database targetRecords = target.records();
            SiteStore old = new SiteStore(sourceRecords);
            SiteStore fresh = new SiteStore(targetRecords);
            Names.pick("site", site, old.ids(), id -> id);
            if (fresh.ids().contains(site)) {
                throw new BadInputException(to + " already has a site " + site);
            }
            Database sourceReadings = source.readings();
            Database targetReadings = target.readings();
            checkSameSchema(sourceRecords, targetRecords);
            checkSameSchema(sourceReadings, targetReadings);
            fresh.setMovedAway(site, true);
            ReadingsMove.copy(site, sourceReadings, from.resolve(DataFolder.READINGS), targetReadings);
            targetRecords.changeWith(from.resolve(DataFolder.RECORDS), sql -> {
                copyRecords(sql, site);
                fresh.markRecomputing(site, 0);
            });
            // For a moment both have it: better than neither, and the next start of either shows it.
            fresh.setMovedAway(site, false);
            old.setMovedAway(site, true);
            new Logbook(targetRecords, Clock.systemUTC())
                    .add(site, Logbook.SYSTEM, "moved", site, "Moved here from another data folder");
        }
    }

    private static void checkSameSchema(Database one, Database other) {
        Database.Query<List<String>> versions = sql -> sql.list(
                "SELECT part || version FROM schema_versions WHERE part != 'archive' ORDER BY part",
                row -> row.getString(1));
        if (!one.read(versions).equals(other.read(versions))) {
            throw new BadInputException(
                    "start this version of propwatch serve once on each of the two folders first, so that they have the same layout");
        }
    }

    /** Every table with a site column goes. Rows that are numbered across sites get new numbers, in the same order. */
    private static void copyRecords(Sql sql, String site) throws SQLException {
        List<String> tables = sql.list(
                "SELECT m.name FROM sqlite_master m, pragma_table_info(m.name) c WHERE m.type = 'table' AND c.name = 'site'",
                row -> row.getString(1));
        for (String table :
                tables.stream().filter(name -> !LEFT_BEHIND.contains(name)).toList()) {
            boolean numbered = sql.list(
                            "SELECT name FROM pragma_table_info(?) WHERE pk > 0", row -> row.getString(1), table)
                    .equals(List.of("id"));
            String columns = String.join(
                    ", ",
                    sql.list(
                            "SELECT name FROM pragma_table_info(?1) WHERE name != 'id' OR NOT ?2",
                            row -> row.getString(1),
                            table,
                            numbered));
            if (!table.equals("logbook")) {
                sql.update("DELETE FROM " + table + " WHERE site = ?", site);
            }
            // The logbook cannot be emptied, so a site that comes back adds only what it has gained since it left.
            long kept = sql.number("SELECT count(*) FROM " + table + " WHERE site = ?", site);
            sql.update(
                    "INSERT INTO " + table + " (" + columns + ") SELECT " + columns + " FROM other." + table
                            + " WHERE site = ? ORDER BY rowid LIMIT -1 OFFSET ?",
                    site,
                    kept);
        }
    }
}
