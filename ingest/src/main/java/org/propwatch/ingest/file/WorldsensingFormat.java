package org.propwatch.ingest.file;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Typography;

/** Worldsensing's CSV: lines of keys and values, the last a time zone, above a header that names each channel in full. */
final class WorldsensingFormat implements FileFormat {
    @Override
    public @Nullable Table recognise(List<Row> head) {
        Row zoneRow = null;
        for (int line = 1; line < head.size(); line++) {
            Row header = head.get(line);
            Row before = head.get(line - 1);
            if (before.width() == 2 && before.cell(0).matches("(?i)time ?zone:?")) {
                zoneRow = before;
            }
            int named = header.find("Date-and-time");
            if (named == 0
                    || (zoneRow != null
                            && header.cells().stream()
                                    .map(WorldsensingFormat::unit)
                                    .anyMatch("Hz"::equals))) {
                int time = Math.max(0, named);
                List<Table.Column> columns = IntStream.range(0, header.cells().size())
                        .filter(i -> i != time)
                        .mapToObj(i -> new Table.Column(i, header.cell(i), unit(header.cell(i))))
                        .toList();
                return new Table(
                        "Worldsensing",
                        header,
                        head.subList(0, line + 1),
                        List.of(time),
                        zone(requireNonNullElse(zoneRow, before)),
                        columns,
                        Set.of());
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
        String name = Typography.plain(heading).toLowerCase(Locale.ROOT).replaceAll("[ _]", "");
        return name.startsWith("freqinhz")
                ? "Hz"
                : name.startsWith("freqsqindigit") ? "digits" : name.startsWith("thermresinohms") ? "ohm" : "";
    }
}
