package org.propwatch.ingest.file;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;

/** Takes the readings out of a table's rows, reporting every cell it cannot use. */
final class TableReader {
    static final int MAX_CHANNELS = 20_000;

    /** A column of remarks would otherwise drown every other complaint. */
    private static final int REPORTED_PER_CHANNEL = 20;

    private static final String IF_WHOLE = ". If it is whole, end the line";

    private final Map<String, String> garbledOnce = new LinkedHashMap<>();
    private final Map<String, Long> unreadable = new LinkedHashMap<>();
    private final Table table;
    private final Spelling spelling;
    private final ReadingSink sink;
    private final LocalTimes localTimes;
    private final Map<String, Reading> latest = new HashMap<>();
    private boolean markAssumed;
    private boolean zoneAssumed;
    private long readings;

    TableReader(Table table, Spelling spelling, ReadOptions options, ReadingSink sink) {
        this.table = table;
        this.spelling = spelling;
        this.sink = sink;
        ZoneId known = table.zone() != null ? table.zone() : options.zone();
        zoneAssumed = known == null;
        markAssumed = options.decimalMark() == null;
        localTimes = new LocalTimes(requireNonNullElse(known, ZoneOffset.UTC));
        Set<String> names = new HashSet<>();
        for (Table.Column column : table.columns()) {
            String garbled = spelling.legibility().objection(column.channel(), column.unit());
            if (garbled != null) {
                throw new BadInputException("line " + table.header().line() + ": " + garbled);
            }
            if (!column.channel().isEmpty() && !names.add(column.channel())) {
                throw new BadInputException("line " + table.header().line() + ": two columns are named "
                        + BadInputException.quote(column.channel()) + ". Give each its own name");
            }
        }
    }

    /** A row above the header is a title, unless it looks like readings. */
    void passOver(Row row) {
        if (table.stamp(row) != null
                && table.columns().stream()
                        .anyMatch(column -> !Double.isNaN(spelling.number(row.cell(column.index()))))) {
            skip(row, "it is above the header on line " + table.header().line() + "; the row was skipped");
        }
    }

    /** Sums up the cells that were not reported one by one, and returns the number of readings. */
    long finish() {
        if (readings == 0 && !garbledOnce.isEmpty()) {
            throw new BadInputException(garbledOnce.values().iterator().next());
        }
        List<String> unused = table.unusedHeadings();
        if (!unused.isEmpty()) {
            sink.notice("each row names one channel and its value, so these columns were left out: "
                    + unused.stream().limit(10).map(BadInputException::quote).collect(joining(", ")));
        }
        unreadable.forEach((channel, count) -> {
            if (count > REPORTED_PER_CHANNEL) {
                sink.notice((count - REPORTED_PER_CHANNEL) + " more cells for " + BadInputException.quote(channel)
                        + " are not numbers, and were skipped");
            }
        });
        return readings;
    }

    /** Downloads are often joined end to end. The same heading again is harmless; another one would shift the columns. */
    private boolean isHeading(Row row) {
        if (table.heading().stream().anyMatch(known -> known.filled().equals(row.filled()))) {
            return true;
        }
        Row first = table.heading().get(0);
        int time = table.timeColumns().get(0);
        boolean otherStation = switch (table.format()) {
            case "TOA5" -> row.cell(0).equals(first.cell(0)) && !row.cell(1).equals(first.cell(1));
            case "HOBO" ->
                row.cell(0).startsWith("Serial Number") && !row.cell(0).equals(first.cell(0));
            default -> false;
        };
        if (otherStation
                || (!row.cell(time).isEmpty()
                        && row.cell(time).equalsIgnoreCase(table.header().cell(time)))) {
            throw new BadInputException(
                    "line " + row.line()
                            + ": a new heading starts here, with other columns or from another logger. Split the file at this line");
        }
        return false;
    }

    void read(Row row) {
        Stamp stamp = table.stamp(row);
        if (stamp == null && isHeading(row)) {
            return;
        }
        if (stamp == null || !stamp.dates().containsKey(spelling.dateOrder())) {
            String written = table.timeColumns().stream().map(row::cell).collect(joining(" "));
            skip(row, BadInputException.quote(written) + " is not a date and time; the row was skipped");
        } else if (row.width() > table.header().cells().size() || hasSplitNumber(row)) {
            skip(
                    row,
                    row.cells().size() + " cells under " + table.header().width()
                            + " headings, as when a decimal comma is not in quotes; the row was skipped");
        } else if (isCut(row, row.cells().size() - 1)
                && table.columns().stream().noneMatch(column -> isCut(row, column.index()))) {
            skip(
                    row,
                    "the file stops in the middle of this row, so "
                            + BadInputException.quote(row.cell(spelling.cut().column()))
                            + " may be cut short; the row was skipped" + IF_WHOLE);
        } else {
            long timeMs = time(row, stamp).toEpochMilli();
            table.columns().forEach(column -> read(row, column, timeMs));
        }
    }

    private boolean isCut(Row row, int column) {
        return spelling.cut().likely()
                && row.line() == spelling.cut().line()
                && column == spelling.cut().column();
    }

    /** An unquoted decimal comma shifts the cells after it, which an empty last cell would hide. */
    private boolean hasSplitNumber(Row row) {
        int cells = row.cells().size();
        return spelling.separator() == ','
                && cells > spelling.usualCells()
                && (cells > table.header().cells().size()
                        || row.width() > table.header().width())
                && table.columns().stream()
                        .anyMatch(column -> (row.cell(column.index()) + "," + row.cell(column.index() + 1))
                                .matches("[-+]?\\d++,\\d++"));
    }

    private Instant time(Row row, Stamp stamp) {
        LocalDateTime local = stamp.local(spelling.dateOrder());
        if (spelling.dayShift() != 0 && row.cell(table.timeColumns().get(0)).matches("\\d{5}(?:\\.\\d++)?")) {
            local = local.plusDays(spelling.dayShift());
        }
        if (stamp.offset() != null) {
            return local.toInstant(stamp.offset());
        }
        if (zoneAssumed) {
            zoneAssumed = false;
            sink.notice("the times have no zone and were taken as UTC. If they are not, give --timezone");
        }
        try {
            return localTimes.resolve(
                    local,
                    table.columns().isEmpty() ? "" : table.columns().get(0).channelIn(row));
        } catch (BadInputException e) {
            throw new BadInputException("line " + row.line() + ": " + e.getMessage() + ". Give it with --timezone");
        }
    }

    private void read(Row row, Table.Column column, long timeMs) {
        String cell = row.cell(column.index());
        if (Numbers.isMissing(cell) || table.eventWords().contains(cell)) {
            return;
        }
        String channel = column.channelIn(row);
        double value = spelling.number(cell);
        String garbled =
                column.channelFrom().isEmpty() ? null : spelling.legibility().objection(channel, column.unitIn(row));
        if (channel.isEmpty() || channel.length() > Reading.MAX_CHANNEL_LENGTH) {
            skip(
                    row,
                    BadInputException.quote(cell) + " in column " + (column.index() + 1)
                            + " has no usable channel name; skipped");
        } else if (garbled != null) {
            // Once may be junk in one cell. Twice is how the file writes that name.
            if (garbledOnce.put(channel, "line " + row.line() + ": " + garbled) != null
                    || garbledOnce.size() > MAX_CHANNELS) {
                throw new BadInputException("line " + row.line() + ": " + garbled);
            }
            skip(row, "the row was skipped, since " + garbled);
        } else if (isCut(row, column.index())) {
            skip(
                    row,
                    "the file stops in the middle of this row, so " + BadInputException.quote(cell) + " for "
                            + BadInputException.quote(channel) + " may be cut short; skipped" + IF_WHOLE);
        } else if (Double.isNaN(value)) {
            if (unreadable.size() >= MAX_CHANNELS || unreadable.merge(channel, 1L, Long::sum) <= REPORTED_PER_CHANNEL) {
                skip(
                        row,
                        BadInputException.quote(cell) + " for " + BadInputException.quote(channel)
                                + " is not a number; skipped");
            }
        } else if (Double.isFinite(value)) {
            if (markAssumed && spelling.isGrouped(cell)) {
                markAssumed = false;
                sink.notice("line " + row.line() + ": " + BadInputException.quote(cell) + " was read as "
                        + Numbers.format(value) + ", since other numbers in the file have a decimal "
                        + spelling.decimalMark().name().toLowerCase(Locale.ROOT)
                        + ". If that is wrong, give --decimal");
            }
            if (row.line() == spelling.cut().line()
                    && column.index() == spelling.cut().column()) {
                sink.notice("line " + row.line() + ": the file ends with no line break, so "
                        + BadInputException.quote(cell) + " for " + BadInputException.quote(channel)
                        + " may be cut short. It was kept: check it against the original");
            }
            take(row, new Reading(channel, timeMs, value, column.unitIn(row)));
        }
    }

    /** Only the first value for a channel and time is ever used, so a different one must not vanish unremarked. */
    private void take(Row row, Reading reading) {
        Reading before = latest.get(reading.channel());
        if (before != null && before.timeMs() == reading.timeMs() && before.value() != reading.value()) {
            skip(
                    row,
                    BadInputException.quote(reading.channel()) + " already has the value "
                            + Numbers.format(before.value())
                            + " at this time, as when a spreadsheet drops the seconds; "
                            + Numbers.format(reading.value()) + " was skipped");
            return;
        }
        latest.put(reading.channel(), reading);
        if (latest.size() > MAX_CHANNELS) {
            throw new BadInputException(
                    "line " + row.line() + ": more than " + MAX_CHANNELS + " channels, the most a site may have");
        }
        readings++;
        sink.reading(reading);
    }

    private void skip(Row row, String reason) {
        sink.skipped("line " + row.line() + ": " + reason);
    }
}
