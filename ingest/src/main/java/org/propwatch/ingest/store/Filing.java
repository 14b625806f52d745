package org.propwatch.ingest.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the journal's readings to the {@link Blocks}, which are quick to search. That rewrites the newest block of every series, so a round is done a slice
 * at a time, between commits. Until it ends a reading may be in both, which every reader allows for.
 */
final class Filing {
    private static final Logger LOG = LoggerFactory.getLogger(Filing.class);
    private static final int LEAST_PER_ROUND = 100_000;
    private static final int MOST_PER_ROUND = 1_000_000;

    /** Worth rewriting its block for. */
    private static final int READINGS_PER_SERIES = 50;

    private static final int SERIES_PER_SLICE = 250;
    private static final int READINGS_PER_SLICE = 20_000;

    private final Database database;
    private final Catalogue catalogue;
    private final FirstValues firstValues;
    private final Deque<Catalogue.Entry> toFile = new ArrayDeque<>();
    private long sinceRoundBegan;

    /** The last reading of the journal when the round began; 0 between rounds. */
    private long roundSeq;

    private boolean clearing;

    Filing(Database database, Catalogue catalogue, FirstValues firstValues) {
        this.database = database;
        this.catalogue = catalogue;
        this.firstValues = firstValues;
    }

    void journalled(int readings) {
        sinceRoundBegan += readings;
    }

    boolean isBusy() {
        return roundSeq > 0 || clearing;
    }

    /**
     * Does a slice, if one is due. If that fails the readings stay in the journal, where they are safe.
     *
     * @param archived whether an archive is following the journal, which then keeps the rows that it has yet to take
     */
    void step(boolean archived) {
        try {
            if (!toFile.isEmpty()) {
                fileSlice();
            } else if (roundSeq > 0) {
                endRound(archived);
            } else if (clearing) {
                clearSlice();
            } else if (sinceRoundBegan
                    >= Math.max(
                            LEAST_PER_ROUND, Math.min(MOST_PER_ROUND, (long) READINGS_PER_SERIES * catalogue.size()))) {
                roundSeq = database.read(JournalRow::lastSeq);
                sinceRoundBegan = 0;
                toFile.addAll(catalogue.from(0));
            }
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.warn("The journal could not be filed and will be tried again: {}", e.getMessage());
            toFile.clear();
            roundSeq = 0;
            clearing = false;
        }
    }

    private void fileSlice() {
        List<Catalogue.Entry> slice = new ArrayList<>();
        for (int readings = 0;
                !toFile.isEmpty() && slice.size() < SERIES_PER_SLICE && readings < READINGS_PER_SLICE; ) {
            Catalogue.Entry entry = toFile.remove();
            if (entry.toFile().size() > 0) {
                slice.add(entry);
                readings += entry.toFile().size();
            }
        }
        database.change(sql -> {
            for (Catalogue.Entry entry : slice) {
                Blocks.add(sql, entry.id, entry.toFile());
            }
        });
        slice.forEach(Catalogue.Entry::filed);
        slice.forEach(firstValues::filed);
    }

    private void endRound(boolean archived) {
        database.change(sql -> {
            sql.update("UPDATE progress SET filed_seq = ?", roundSeq);
            if (!archived) {
                sql.update("UPDATE progress SET archived_seq = filed_seq, missed_series = 0, missed_ms = 0");
            }
        });
        roundSeq = 0;
        clearing = true;
    }

    private void clearSlice() {
        clearing = database.write(sql -> sql.update(
                        "DELETE FROM journal WHERE seq < (SELECT min(filed_seq, archived_seq, (SELECT min(seq) FROM journal) + ?) FROM progress)",
                        2 * READINGS_PER_SLICE))
                > 0;
    }
}
