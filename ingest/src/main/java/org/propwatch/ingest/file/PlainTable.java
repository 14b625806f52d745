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
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Unit;
import org.propwatch.ingest.text.Stamp;

/** A spreadsheet's table under any title rows: wide (a column a channel) or long (time, channel, value). */
final class PlainTable implements FileFormat {
    private static final Pattern TIME_NAME = Pattern.compile(
            "(?:utc|local|reading|sample|record)?(?:date|time|datetime|timestamp|dateandtime|ts|epoch|unixtime|datum|zeit|uhrzeit|zeitstempel|fecha|hora|heure)(?:utc|gmt|local|s|ms)?");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d.*");
    private static final Pattern BRACKETED = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Pattern OFFSET = Pattern.compile(
            "(?:^|[^A-Z])(?:UTC|GMT) ?([-+\u2212\u2013] ?\\d(?:[:.,]?\\d)*+)?", Pattern.CASE_INSENSITIVE);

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
                boolean hasUnits = first.line() < row.line()
                        && first.cells().stream().anyMatch(cell -> Unit.named(unbracket(cell)) != null);
                Row units = hasUnits ? first : new Row(header.line(), List.of());
                ZoneId zone = offsetIn(header.cell(time.get(time.size() - 1)));
                return new Table(
                        "table",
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
                        || TIME_OF_DAY.matcher(row.cell(j)).matches();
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
                    value, "", named(value, header.cell(value)).unit(), names, find(header, "unit", "units")));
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
        Matcher bracketed = BRACKETED.matcher(heading);
        return heading.length() <= Reading.MAX_CHANNEL_LENGTH
                        && bracketed.matches()
                        && Unit.named(bracketed.group(2)) != null
                ? new Table.Column(index, bracketed.group(1), bracketed.group(2).strip())
                : new Table.Column(index, heading, "");
    }

    /** The offset in a heading such as {@code Time (UTC+1)}, or null. */
    static @Nullable ZoneId offsetIn(String heading) {
        Matcher offset = OFFSET.matcher(heading);
        if (!offset.find()) {
            return null;
        }
        String written = requireNonNullElse(offset.group(1), "")
                .replaceAll("[\u2212\u2013]", "-")
                .replace(" ", "");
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
                if (letters(header.cell(i)).equals(name) && !header.cell(i).matches(".*\\d.*")) {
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
        return heading.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*|[^a-z]", "");
    }

    private static String unbracket(String cell) {
        return cell.replaceAll("^[(\\[]|[)\\]]$", "");
    }
}
