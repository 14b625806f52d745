package org.propwatch.ingest.file;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/** Worldsensing's CSV: lines of keys and values, the last a time zone, above a header that names each channel in full. */
final class WorldsensingFormat implements FileFormat {
    @Override
    public @Nullable Table recognise(List<Row> head) {
        for (int line = 1; line < head.size(); line++) {
            Row header = head.get(line);
            Row before = head.get(line - 1);
            boolean zoneAbove = before.width() == 2 && before.cell(0).matches("(?i)time ?zone");
            if (header.find("Date-and-time") == 0
                    || (zoneAbove
                            && header.cells().stream()
                                    .anyMatch(cell -> cell.regionMatches(true, 0, "freqInHz", 0, 8)))) {
                List<Table.Column> columns = IntStream.range(1, header.cells().size())
                        .mapToObj(i -> new Table.Column(i, header.cell(i), unit(header.cell(i))))
                        .toList();
                return new Table(
                        "Worldsensing", header, head.subList(0, line + 1), List.of(0), zone(before), columns, Set.of());
            }
        }
        return null;
    }

    private static @Nullable ZoneId zone(Row row) {
        try {
            return ZoneId.of(row.cell(1));
        } catch (DateTimeException e) {
            if (row.cell(0).matches("(?i).*zone.*")) {
                throw new BadInputException(
                        "line " + row.line() + ": " + BadInputException.quote(row.cell(1)) + " is not a time zone");
            }
            return null;
        }
    }

    private static String unit(String heading) {
        String name = heading.toLowerCase(Locale.ROOT);
        return name.startsWith("freqinhz")
                ? "Hz"
                : name.startsWith("freqsqindigit") ? "digits" : name.startsWith("thermresinohms") ? "ohm" : "";
    }
}
