package org.propwatch.ingest.file;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** dataTaker's CSV: {@code "Timestamp","TZ","name (unit)"}. Errors are words, which are reported as they are skipped. */
final class DataTakerFormat implements FileFormat {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S) \\(([^()]*)\\)");

    @Override
    public @Nullable Table recognise(List<Row> head) {
        return head.stream()
                .filter(row -> row.find("Timestamp") == 0 && row.find("TZ") == 1)
                .findFirst()
                .map(header -> new Table(
                        "dataTaker",
                        header,
                        List.of(header),
                        List.of(0),
                        null,
                        IntStream.range(2, header.width())
                                .mapToObj(i -> column(i, header.cell(i)))
                                .toList(),
                        Set.of()))
                .orElse(null);
    }

    private static Table.Column column(int index, String heading) {
        Matcher parts = WITH_UNIT.matcher(heading);
        return heading.length() < 500 && parts.matches()
                ? new Table.Column(index, parts.group(1), parts.group(2))
                : new Table.Column(index, heading, "");
    }
}
