package org.propwatch.ingest.file;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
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
            return unitFrom < 0 ? unit : row.cell(unitFrom);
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
            return stamp != null ? stamp : Stamp.ofNumber(number(first));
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
