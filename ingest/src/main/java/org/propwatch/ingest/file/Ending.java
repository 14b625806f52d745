package org.propwatch.ingest.file;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;

/**
 * Judges whether a file was cut off in its last row, as a copy taken while the logger writes may be. Many whole files
 * lack the last line break too, so that alone proves nothing: the last cell is compared with those above it.
 */
final class Ending {
    /** A writer that drops trailing zeros shortens one number in ten, so this many of one length are no accident. */
    private static final int ROWS_THAT_SHOW_A_HABIT = 50;

    private static final Pattern DIGITS = Pattern.compile("\\d++");

    /**
     * @param column the cell that may be cut short
     * @param likely whether it should be left out, rather than only pointed out
     */
    record Cut(long line, int column, boolean likely) {
        static final Cut NONE = new Cut(-1, -1, false);
    }

    /** How one channel's numbers are written. */
    private static final class Habit {
        long rows;
        int fewestDecimals = Integer.MAX_VALUE;
        int mostDecimals;
        int shortest = Integer.MAX_VALUE;
        boolean padded;

        void see(String number) {
            int decimals = decimals(number);
            rows++;
            fewestDecimals = Math.min(fewestDecimals, decimals);
            mostDecimals = Math.max(mostDecimals, decimals);
            shortest = Math.min(shortest, number.length());
            padded |= decimals > 0 && number.endsWith("0");
        }

        boolean isShort(String number) {
            return rows > 0
                    && (decimals(number) < fewestDecimals || (decimals(number) == 0 && number.length() < shortest));
        }

        /** Of a short number: whether dropped zeros are an unlikely reason. */
        boolean rulesOut(String number) {
            return rows >= ROWS_THAT_SHOW_A_HABIT || number.length() < shortest - 1;
        }

        boolean isFixed() {
            return fewestDecimals > 0
                    && fewestDecimals == mostDecimals
                    && (rows >= ROWS_THAT_SHOW_A_HABIT || (padded && rows > 1));
        }

        /** An exponent counts with the decimals, since it is the first thing that a cut takes. */
        static int decimals(String number) {
            int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
            return mark < 0 ? 0 : number.length() - mark - 1;
        }
    }

    private final Table table;
    private final Map<Integer, Table.Column> values = new HashMap<>();
    private final Map<String, Habit> habits = new HashMap<>();
    private final Set<String> labels = new HashSet<>();

    private @Nullable Row last;

    Ending(Table table) {
        this.table = table;
        table.columns().forEach(column -> values.put(column.index(), column));
    }

    /** Takes each row of readings in turn. */
    void see(Row row) {
        if (last != null) {
            learn(last);
        }
        last = row;
    }

    private void learn(Row row) {
        int index = row.cells().size() - 1;
        String cell = row.cell(index);
        Table.Column column = values.get(index);
        if (column == null) {
            if (labels.size() < TableReader.MAX_CHANNELS && cell.length() <= Reading.MAX_CHANNEL_LENGTH) {
                labels.add(label(index, cell));
            }
        } else if (endsInADigit(cell) && habits.size() <= TableReader.MAX_CHANNELS) {
            habits.computeIfAbsent(column.channelIn(row), channel -> new Habit())
                    .see(cell);
        }
    }

    /** @param rows all taken */
    Cut judge(Rows rows, int usualCells) {
        Row row = last;
        if (row == null || row.line() != rows.unfinishedLine()) {
            return Cut.NONE;
        }
        int index = row.cells().size() - 1;
        String cell = row.cell(index);
        Table.Column column = values.get(index);
        if (column == null) {
            String label = label(index, cell);
            boolean matters = table.timeColumns().contains(index)
                    || table.columns().stream().anyMatch(value -> value.isLabelledBy(index));
            boolean shortened =
                    matters && !labels.contains(label) && labels.stream().anyMatch(other -> other.startsWith(label));
            return shortened ? new Cut(row.line(), index, true) : Cut.NONE;
        }
        Habit habit = habits.getOrDefault(column.channelIn(row), new Habit());
        boolean logger = !table.format().equals(PlainTable.FORMAT);
        boolean shortened = habit.isShort(cell);
        if (row.cells().size() < usualCells
                || cell.matches("\".*|.*\\d[.,]")
                || (shortened && (habit.isFixed() || (logger && habit.rulesOut(cell))))) {
            return new Cut(row.line(), index, true);
        }
        boolean full = habit.mostDecimals > 0 && Habit.decimals(cell) >= habit.mostDecimals;
        return shortened || (logger && !full) ? new Cut(row.line(), index, false) : Cut.NONE;
    }

    /** A unit or name as it is, and a time by its pattern. One that is new, and is the start of another, has been cut. */
    private String label(int index, String cell) {
        return index + " "
                + (table.timeColumns().contains(index) ? DIGITS.matcher(cell).replaceAll("0") : cell);
    }

    private static boolean endsInADigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
    }
}
