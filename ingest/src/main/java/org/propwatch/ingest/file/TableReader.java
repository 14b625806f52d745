package org.propwatch.ingest.file;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Alias;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.text.Amount;
import org.propwatch.ingest.text.DateWords;
import org.propwatch.ingest.text.FieldRole;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.UnitsInNames;

/** Takes the readings out of a table's rows, reporting every cell it cannot use. */
final class TableReader {
    static final int MAX_CHANNELS = 20_000;

    /** A column of remarks would otherwise drown every other complaint. */
    private static final int REPORTED_PER_CHANNEL = 20;

    private static final String IF_WHOLE = ". If it is whole, end the line";

    private static final Pattern BAD = Pattern.compile("(?i)bad.*|false|invalid|[048]|1[26]|2[048]|32");

    private static final Pattern TITLE =
            Pattern.compile("[#\\s]*+(\\p{L}[\\p{L} ._/]{0,30}+)[:=]++\\s*+([^:]{1,100}+)");

    private final Map<String, String> titled = new HashMap<>();
    private final Map<String, String> garbledOnce = new LinkedHashMap<>();
    private final Map<String, Long> unreadable = new LinkedHashMap<>();
    private final Table table;
    private final Spelling spelling;
    private final ReadingSink sink;
    private final RowTimes times;
    private final Map<String, String> unitsInCells = new HashMap<>();
    private final Map<String, Reading> latest = new HashMap<>();
    private boolean markAssumed;
    private int conflicts;
    private String lastComplaint = "";
    private long readings;

    TableReader(Table table, Spelling spelling, ReadOptions options, ReadingSink sink) {
        this.table = table;
        this.spelling = spelling;
        this.sink = sink;

        markAssumed = options.decimalMark() == null;
        times = new RowTimes(table, spelling, options.zone(), sink);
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
        Matcher title = sensorTitle(row);
        if (title != null) {
            titled.put(title.group(1), title.group(2));
        }
        if (table.stamp(row) != null
                && table.columns().stream()
                        .anyMatch(column -> !Double.isNaN(spelling.number(row.cell(column.index()))))) {
            skipRow(
                    row,
                    Fate.NOT_USED,
                    "it is above the header on line " + table.header().line() + "; the row was skipped");
        }
    }

    /** A row such as "Sensor: P1", or null. */
    private static @Nullable Matcher sensorTitle(Row row) {
        Matcher title = TITLE.matcher(String.join(":", row.filled()));
        return title.matches() && FieldRole.of(title.group(1)).compareTo(FieldRole.NAME) <= 0 ? title : null;
    }

    /** Sums up the cells that were not reported one by one, and returns the number of readings. */
    long finish() {
        if (readings == 0 && !garbledOnce.isEmpty()) {
            throw new BadInputException(garbledOnce.values().iterator().next());
        }
        List<String> unused = table.leftOut().stream().map(table.header()::cell).toList();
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
        Matcher title = sensorTitle(row);
        if (title != null
                && !titled.getOrDefault(title.group(1), title.group(2)).equals(title.group(2))) {
            throw new BadInputException(
                    "line " + row.line() + ": the readings of " + BadInputException.quote(title.group(2))
                            + " start here, under the same headings as the sensor above. Split the file at this line, and name each sensor in its heading");
        }
        Row first = table.heading().get(0);
        int time = table.timeColumns().get(0);
        boolean otherStation = switch (table.format()) {
            case "TOA5", "TOACI1" ->
                row.cell(0).equals(first.cell(0)) && !row.cell(1).equals(first.cell(1));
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

    void read(Row row, @Nullable Stamp stamp) {
        if (stamp == null && isHeading(row)) {
            return;
        }
        if (stamp == null || !stamp.dates().containsKey(spelling.dateOrder())) {
            String written = table.writtenTime(row);
            String trouble = DateWords.trouble(written);
            skipRow(
                    row,
                    Fate.NO_TIME,
                    BadInputException.quote(written) + " is not a date and time; the row was skipped"
                            + (trouble == null ? "" : ", since " + trouble));
        } else if (row.width() > table.header().cells().size() || hasSplitNumber(row)) {
            skipRow(
                    row,
                    Fate.DAMAGED,
                    row.cells().size() + " cells under " + table.header().width()
                            + " headings, as when a decimal comma is not in quotes; the row was skipped");
        } else if (isCut(row, row.cells().size() - 1)
                && table.columns().stream().noneMatch(column -> isCut(row, column.index()))) {
            skipRow(
                    row,
                    Fate.DAMAGED,
                    "the file stops in the middle of this row, so "
                            + BadInputException.quote(row.cell(spelling.cut().column()))
                            + " may be cut short; the row was skipped" + IF_WHOLE);
        } else {
            Instant time = times.of(row, stamp);
            if (time == null) {
                skipRow(
                        row,
                        Fate.NO_TIME,
                        BadInputException.quote(row.cell(table.zone().column()))
                                + " is not a time zone; the row was skipped");
                return;
            }
            long timeMs = time.toEpochMilli();
            for (Table.Column column : table.columns()) {
                read(row, column, timeMs);
            }
            for (int unused : table.leftOut()) {
                sink.setAside(Fate.NOT_USED, row.cell(unused).isEmpty() ? 0 : 1);
            }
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

    private void read(Row row, Table.Column column, long timeMs) {
        String cell = row.cell(column.index());
        if (cell.isEmpty()) {
            return;
        }
        if (Numbers.isMissing(cell) || table.eventWords().contains(cell)) {
            sink.setAside(Numbers.isMissing(cell) ? Fate.MISSING : Fate.NOT_A_READING, 1);
            return;
        }
        String channel = column.channelIn(row);
        Amount amount = Amount.of(cell);
        double value = spelling.number(amount.number());
        String garbled =
                column.channelFrom().isEmpty() ? null : spelling.legibility().objection(channel, column.unitIn(row));
        if (channel.isEmpty() || channel.length() > Reading.MAX_CHANNEL_LENGTH) {
            skip(
                    row,
                    Fate.NO_NAME,
                    BadInputException.quote(cell) + " in column " + (column.index() + 1)
                            + " has no usable channel name; skipped");
        } else if (garbled != null) {
            // Once may be junk in one cell. Twice is how the file writes that name.
            if (garbledOnce.put(channel, "line " + row.line() + ": " + garbled) != null
                    || garbledOnce.size() > MAX_CHANNELS) {
                throw new BadInputException("line " + row.line() + ": " + garbled);
            }
            skip(row, Fate.NO_NAME, "the row was skipped, since " + garbled);
        } else if (column.qualityFrom() >= 0
                && BAD.matcher(row.cell(column.qualityFrom())).matches()) {
            sink.setAside(Fate.BAD_QUALITY, 1);
        } else if (isCut(row, column.index())) {
            skip(
                    row,
                    Fate.DAMAGED,
                    "the file stops in the middle of this row, so " + BadInputException.quote(cell) + " for "
                            + BadInputException.quote(channel) + " may be cut short; skipped" + IF_WHOLE);
        } else if (Double.isNaN(value)) {
            sink.setAside(Fate.NOT_A_NUMBER, 1);
            if (unreadable.size() >= MAX_CHANNELS || unreadable.merge(channel, 1L, Long::sum) <= REPORTED_PER_CHANNEL) {
                complain(
                        row,
                        BadInputException.quote(cell) + " for " + BadInputException.quote(channel)
                                + " is not a number; skipped");
            }
        } else if (Double.isInfinite(value)) {
            sink.setAside(Fate.MISSING, 1);
        } else {
            if (markAssumed && spelling.isGrouped(amount.number())) {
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
            take(row, column, new Reading(channel, timeMs, value, unit(row, column, channel, amount)));
        }
    }

    /** A unit that is written in some of a column's cells holds for the bare numbers below them. */
    private String unit(Row row, Table.Column column, String channel, Amount amount) {
        if (!amount.unit().isEmpty()) {
            unitsInCells.put(channel, amount.unit());
            return amount.unit();
        }
        String unit = column.unitIn(row);
        return unit.isEmpty() ? unitsInCells.getOrDefault(channel, "") : unit;
    }

    private void take(Row row, Table.Column column, Reading reading) {
        Reading before = latest.put(reading.channel(), reading);
        if (before != null
                && before.timeMs() == reading.timeMs()
                && !before.agreesWith(reading)
                && conflicts++ < REPORTED_PER_CHANNEL) {
            sink.notice("line " + row.line() + ": " + BadInputException.quote(reading.channel())
                    + " already has the value " + Numbers.format(before.value())
                    + " at this time, as when a clock has stopped or a spreadsheet drops the seconds; "
                    + Numbers.format(reading.value()) + " is kept beside it as a conflict");
        }
        if (latest.size() > MAX_CHANNELS) {
            throw new BadInputException(
                    "line " + row.line() + ": more than " + MAX_CHANNELS + " channels, the most a site may have");
        }
        readings++;
        Alias alias = column.alias().apply(row);
        String inName =
                reading.unit().isEmpty() && column.channel().isEmpty() ? UnitsInNames.in(reading.channel()) : "";
        if (inName.isEmpty()) {
            sink.reading(reading, alias);
        } else {
            sink.reading(
                    new Reading(reading.channel(), reading.timeMs(), reading.value(), inName),
                    new Alias(alias == null ? reading.channel() : alias.channel(), false, true));
        }
    }

    private void skipRow(Row row, Fate fate, String reason) {
        sink.setAside(
                fate,
                Stream.concat(table.columns().stream().map(Table.Column::index), table.leftOut().stream())
                                .filter(i -> !row.cell(i).isEmpty())
                                .count()
                        + Math.max(0, row.width() - table.header().cells().size()));
        complain(row, reason);
    }

    private void skip(Row row, Fate fate, String reason) {
        sink.setAside(fate, 1);
        complain(row, reason);
    }

    /** The rows of a rewritten table can share a line, and a fault. */
    private void complain(Row row, String reason) {
        String complaint = "line " + row.line() + ": " + reason;
        if (!complaint.equals(lastComplaint)) {
            sink.skipped(complaint);
        }
        lastComplaint = complaint;
    }
}
