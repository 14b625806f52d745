package org.propwatch.ingest.file;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Unit;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.Typography;

/** A spreadsheet's table under any title rows: wide (a column a channel) or long (time, channel, value). */
final class PlainTable implements FileFormat {
    static final String FORMAT = "table";

    private static final Pattern TIME_NAME = Pattern.compile(
            "(?:utc|local|reading|sample|record)?(?:date|time|datetime|timestamp|dateandtime|ts|epoch|unixtime|datum|zeit|uhrzeit|zeitstempel|fecha|hora|heure)(?:utc|gmt|local|s|ms)?");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d.*");

    private static final Pattern OFFSET =
            Pattern.compile("(?:^|[^A-Z])(?:UTC|GMT) ?([-+] ?\\d(?:[:.,]?\\d)*+)?", Pattern.CASE_INSENSITIVE);

    @Override
    public @Nullable Table recognise(List<Row> head) {
        for (boolean byName : new boolean[] {true, false}) {
            for (int i = 0; i + 1 < head.size(); i++) {
                Table table =
                        under(head.get(i), head.subList(i + 1, Math.min(head.size(), i + (byName ? 20 : 2))), byName);
                if (table != null) {
                    return table;
                }
            }
        }
        return null;
    }

    /** The table that has this row as its header, if the rows below bear that out. */
    private static @Nullable Table under(Row header, List<Row> below, boolean byName) {
        if (header.width() < 2 || header.cells().stream().anyMatch(cell -> Stamp.parse(cell) != null)) {
            return null;
        }
        for (Row row : below) {
            List<Integer> time = timeColumns(header, row, byName);
            if (!time.isEmpty()) {
                Row first = below.get(0);
                boolean hasUnits = first.line() < row.line() && isUnits(first);
                Row units = hasUnits ? first : new Row(header.line(), List.of());
                ZoneId zone = offsetIn(header.cell(time.get(time.size() - 1)));
                return new Table(
                        FORMAT,
                        header,
                        hasUnits ? List.of(header, units) : List.of(header),
                        time,
                        zone,
                        columns(header, units, time),
                        Set.of());
            }
            if (row.cells().stream().anyMatch(PlainTable::namesATime)) {
                return null;
            }
        }
        return null;
    }

    /** Units that are not known are units all the same if they stand in brackets, and must not pass for the default. */
    private static boolean isUnits(Row row) {
        return row.cells().stream().anyMatch(cell -> Unit.named(unbracket(cell)) != null)
                || row.cells().stream()
                        .allMatch(cell -> cell.isEmpty() || unbracket(cell).length() == cell.length() - 2);
    }

    private static List<Integer> timeColumns(Row header, Row row, boolean byName) {
        for (int i = 0; i < header.width(); i++) {
            Stamp stamp = !byName
                    ? Stamp.parse(row.cell(i))
                    : namesATime(header.cell(i)) ? Table.stamp(row, List.of(i)) : null;
            if (stamp == null) {
                continue;
            }
            for (int j = 0; j < header.width() && stamp.sinceMidnight().isZero(); j++) {
                boolean likely = namesATime(header.cell(j))
                        || TIME_OF_DAY.matcher(Typography.plain(row.cell(j))).matches();
                if (j != i && likely && Table.stamp(row, List.of(i, j)) != null) {
                    return List.of(i, j);
                }
            }
            return List.of(i);
        }
        return List.of();
    }

    private static List<Table.Column> columns(Row header, Row units, List<Integer> time) {
        int channel = find(header, "channel", "field", "sensor", "name", "tag");
        int value = find(header, "value", "reading");
        if (channel >= 0 && value >= 0) {
            List<Integer> names = IntStream.of(find(header, "device", "node"), find(header, "sensor"), channel)
                    .filter(i -> i >= 0)
                    .distinct()
                    .boxed()
                    .toList();
            return List.of(new Table.Column(
                    value,
                    "",
                    units.cell(value).isEmpty()
                            ? Heading.of(header.cell(value)).bracketed()
                            : unbracket(units.cell(value)),
                    names,
                    find(header, "unit", "units")));
        }
        List<Table.Column> columns = new ArrayList<>();
        for (int i = 0; i < header.cells().size(); i++) {
            if (i > Collections.max(time) + 1
                    && i + 1 < header.width()
                    && namesATime(header.cell(i))
                    && letters(header.cell(i)).equals(letters(header.cell(time.get(0))))) {
                throw new BadInputException("line " + header.line() + ": column " + (i + 1)
                        + " starts a second table, with its own times. Put each table in its own file or sheet");
            }
            if (!time.contains(i)) {
                Table.Column column = named(i, header.cell(i));
                columns.add(
                        units.cell(i).isEmpty()
                                ? column
                                : new Table.Column(i, column.channel(), unbracket(units.cell(i))));
            }
        }
        return columns;
    }

    /** Takes a known unit in brackets out of the name. Other brackets, as in {@code Load(1)}, are part of it. */
    private static Table.Column named(int index, String heading) {
        Heading parts = Heading.of(heading);
        return Unit.named(parts.bracketed()) != null
                ? new Table.Column(index, parts.name(), parts.bracketed())
                : new Table.Column(index, heading, "");
    }

    /** The offset in a heading such as {@code Time (UTC+1)}, or null. */
    static @Nullable ZoneId offsetIn(String heading) {
        Matcher offset = OFFSET.matcher(Typography.plain(heading));
        if (!offset.find()) {
            return null;
        }
        String written = requireNonNullElse(offset.group(1), "").replace(" ", "");

        Stamp stamp = Stamp.parse("2000-01-01 00:00 UTC" + written);
        if (stamp == null) {
            throw new BadInputException("the offset in the heading " + BadInputException.quote(heading)
                    + " is not clear. Write it like UTC+05:30");
        }
        return stamp.offset();
    }

    private static int find(Row header, String... names) {
        for (String name : names) {
            for (int i = 0; i < header.width(); i++) {
                if (letters(header.cell(i)).equals(name)
                        && !Typography.plain(header.cell(i)).matches(".*\\d.*")) {
                    return i;
                }
            }
        }
        return -1;
    }

    private static boolean namesATime(String heading) {
        return TIME_NAME.matcher(letters(heading)).matches();
    }

    private static String letters(String heading) {
        return Typography.plain(heading).toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z]", "");
    }

    private static String unbracket(String cell) {
        return Typography.plain(cell).replaceAll("^[(\\[]|[)\\]]$", "");
    }
}
