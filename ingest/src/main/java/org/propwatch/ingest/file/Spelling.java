package org.propwatch.ingest.file;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Amount;
import org.propwatch.ingest.text.DateOrder;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.Typography;

/**
 * How a file writes its dates, numbers and rows, settled from the whole file before any reading is taken from it.
 *
 * @param usualCells how many cells most rows have
 * @param dayShift what to add to a date that is written as a count of days
 * @param cut where the file looks cut short
 */
record Spelling(
        DateOrder dateOrder,
        Numbers.DecimalMark decimalMark,
        char separator,
        int usualCells,
        int dayShift,
        Ending.Cut cut,
        Legibility legibility,
        Midnights midnights) {
    /** Whether the cell's last mark is taken to separate thousands, though it could be a decimal mark. */
    boolean isGrouped(String written) {
        String cell = Typography.plain(written);
        char group = decimalMark == Numbers.DecimalMark.POINT ? ',' : '.';
        return cell.length() > 4
                && cell.charAt(cell.length() - 4) == group
                && !Double.isNaN(Numbers.parse(cell, decimalMark));
    }

    /** A cell's value, or NaN. One that can be read only with the other mark is read so, as in a column typed by hand. */
    double number(String cell) {
        double value = Numbers.parse(cell, decimalMark);
        return !Double.isNaN(value)
                ? value
                : Numbers.parse(
                        cell,
                        decimalMark == Numbers.DecimalMark.POINT
                                ? Numbers.DecimalMark.COMMA
                                : Numbers.DecimalMark.POINT);
    }

    /** @throws BadInputException if the file could be read in two ways */
    static Spelling survey(Rows rows, DatedRows dated, Table table, ReadOptions options) throws IOException {
        Dates dates = new Dates();
        Marks marks = new Marks();
        Map<Integer, long[]> rowsByCells = new TreeMap<>();
        Ending ending = new Ending(table);
        List<Row> top = new ArrayList<>();
        Midnights midnights = new Midnights();
        for (DatedRows.Dated next = dated.next(); next != null; next = dated.next()) {
            Row row = next.row();
            if (row.line() <= table.lastHeaderLine()) {
                top.add(row);
            }
            Stamp stamp = next.stamp();
            if (stamp == null) {
                continue;
            }
            ending.see(row);
            midnights.see(table.seriesOf(row), row.line(), stamp);
            dates.see(row, table, stamp);
            for (Table.Column column : table.columns()) {
                marks.see(
                        row,
                        Typography.plain(Amount.of(row.cell(column.index())).number()));
            }
            rowsByCells.computeIfAbsent(row.cells().size(), cells -> new long[1])[0]++;
        }
        int usualCells = rowsByCells.entrySet().stream()
                .max(Comparator.comparingLong(count -> count.getValue()[0]))
                .map(Map.Entry::getKey)
                .orElse(0);
        return new Spelling(
                options.dateOrder() != null ? options.dateOrder() : dates.settle(),
                options.decimalMark() != null ? options.decimalMark() : marks.settle(rows.separator()),
                rows.separator(),
                usualCells,
                rows.dayShift(),
                ending.judge(rows, usualCells),
                new Legibility(rows.isEncodingGuessed(), options.encoding() != null, top),
                midnights.finish());
    }

    private static final class Dates {
        private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
        private @Nullable String doubt;
        private @Nullable String mixed;
        private @Nullable DateOrder usual;

        private Map<DateOrder, LocalDate> last = Map.of();

        void see(Row row, Table table, Stamp stamp) {
            if (stamp.dates().equals(last)) {
                return;
            }
            last = stamp.dates();
            possible.retainAll(stamp.dates().keySet());
            if (possible.isEmpty() || (doubt == null && stamp.isAmbiguous())) {
                doubt = "line " + row.line() + ": "
                        + BadInputException.quote(row.cell(table.timeColumns().get(0)));
                usual = stamp.usual();
            }
            if (possible.isEmpty()) {
                possible.addAll(stamp.dates().keySet());
                mixed = mixed == null ? doubt : mixed;
            }
        }

        DateOrder settle() {
            if (mixed != null) {
                throw new BadInputException(mixed + " has its day and month in another order than the dates above it."
                        + " Make them agree, or say which is right with --date-order");
            }
            if (usual != null && possible.contains(usual)) {
                return usual;
            }
            if (doubt != null && possible.size() > 1) {
                throw new BadInputException(doubt
                        + " is ambiguous: the day, month or year could come first. Say which with "
                        + possible.stream()
                                .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                                .collect(joining(" or ")));
            }
            return possible.iterator().next();
        }
    }

    private static final class Marks {
        private int points;
        private int commas;
        private @Nullable String doubt;
        private boolean doubtfulComma;

        void see(Row row, String cell) {
            int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            // Most cells of a large file can teach nothing new, and are not worth parsing twice.
            if (mark < 0
                    || ((cell.charAt(mark) == '.' ? points : commas) > 0
                            && (doubt != null || mark != cell.length() - 4))) {
                return;
            }
            double point = Numbers.parse(cell, Numbers.DecimalMark.POINT);
            double comma = Numbers.parse(cell, Numbers.DecimalMark.COMMA);
            if (Double.isNaN(point) != Double.isNaN(comma)) {
                points += Double.isNaN(comma) ? 1 : 0;
                commas += Double.isNaN(point) ? 1 : 0;
            } else if (!Double.isNaN(point) && point != comma) {
                doubtfulComma |= cell.contains(",");
                doubt = doubt != null ? doubt : "line " + row.line() + ": " + BadInputException.quote(cell);
            }
        }

        Numbers.DecimalMark settle(char separator) {
            boolean noEvidence = points == 0 && commas == 0;
            if (doubt != null && ((points > 0 && commas > 0) || (noEvidence && doubtfulComma && separator != ';'))) {
                throw new BadInputException(doubt + " is ambiguous: its mark could separate decimals or thousands."
                        + " Say which with --decimal point or --decimal comma");
            }
            return commas > points || (noEvidence && doubtfulComma)
                    ? Numbers.DecimalMark.COMMA
                    : Numbers.DecimalMark.POINT;
        }
    }
}
