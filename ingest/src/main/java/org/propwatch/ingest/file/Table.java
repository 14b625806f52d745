package org.propwatch.ingest.file;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;

/**
 * Where a file keeps its times and values.
 *
 * @param header the row of column names
 * @param heading that row and any others that describe the table; where files have been joined, they come again
 * @param timeColumns one column, or a date column and a time column
 * @param zone the zone the file states for its times, if it does
 * @param eventWords what the logger writes in a cell to mark an event, which is no reading and no mistake
 */
record Table(
        String format,
        Row header,
        List<Row> heading,
        List<Integer> timeColumns,
        @Nullable ZoneId zone,
        List<Column> columns,
        Set<String> eventWords) {
    /** A spreadsheet saves 1773129600000 as 1.77313E+12, which may be an hour out. */
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{1,6}[eE]\\+?\\d\\d?");

    /** The columns of a long table that play no part in it. */
    List<String> unusedHeadings() {
        if (columns.size() != 1 || columns.get(0).channelFrom().isEmpty()) {
            return List.of();
        }
        Column value = columns.get(0);
        return IntStream.range(0, header.width())
                .filter(i -> i != value.index() && !value.isLabelledBy(i) && !timeColumns.contains(i))
                .mapToObj(header::cell)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    long lastHeaderLine() {
        return heading.get(heading.size() - 1).line();
    }
    /**
     * A column of values. In a long table each row names its own channel, and perhaps its unit.
     *
     * @param channelFrom the columns that name the channel, or none
     * @param unitFrom the column that gives the unit, or -1
     */
    record Column(int index, String channel, String unit, List<Integer> channelFrom, int unitFrom) {
        Column(int index, String channel, String unit) {
            this(index, channel, unit, List.of(), -1);
        }

        String channelIn(Row row) {
            if (channelFrom.isEmpty()) {
                return channel;
            }
            return channelFrom.size() == 1
                    ? row.cell(channelFrom.get(0))
                    : channelFrom.stream().map(row::cell).collect(joining("/"));
        }

        String unitIn(Row row) {
            return row.cell(unitFrom).isEmpty() ? unit : row.cell(unitFrom);
        }

        /** Whether that column gives this one's channel or unit. */
        boolean isLabelledBy(int column) {
            return column == unitFrom || channelFrom.contains(column);
        }
    }

    @Nullable
    Stamp stamp(Row row) {
        return stamp(row, timeColumns);
    }

    static @Nullable Stamp stamp(Row row, List<Integer> timeColumns) {
        String first = row.cell(timeColumns.get(0));
        if (timeColumns.size() == 1) {
            Stamp stamp = Stamp.parse(first);
            return stamp != null || ROUNDED.matcher(first).matches() ? stamp : Stamp.ofNumber(number(first));
        }
        String second = row.cell(timeColumns.get(1));
        Stamp date = stamp(row, timeColumns.subList(0, 1));
        double dayFraction = number(second);
        Stamp time = dayFraction >= 0 && dayFraction <= 1
                ? Stamp.ofNumber(40_000 + Math.min(dayFraction, 1 - 1e-9))
                : Stamp.parse("2000-01-01 " + second);
        return date == null || time == null
                ? null
                : new Stamp(date.dates(), time.sinceMidnight(), time.offset(), date.usual());
    }

    private static double number(String cell) {
        return Numbers.parse(cell.replace(',', '.'), Numbers.DecimalMark.POINT);
    }
}
