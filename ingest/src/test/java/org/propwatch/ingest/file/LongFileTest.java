package org.propwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;

/** Files long enough to be read ahead on a second thread. */
class LongFileTest {
    private static final int ROWS = 50_000;
    private static final Instant FIRST = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path folder;

    private Path file(String ending) throws IOException {
        return Files.writeString(
                folder.resolve("long.csv"),
                IntStream.range(0, ROWS)
                        .mapToObj(row -> FIRST.plusSeconds(row) + "," + row + ".25\n")
                        .collect(Collectors.joining("", "time,p01/a\n", ending)));
    }

    @Test
    void everyRowComesOnceAndInOrderAndACutLastRowIsStillNoticed() throws IOException {
        List<Reading> readings = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        ReadingFile.read(file(FIRST.plusSeconds(ROWS) + ",5"), "long.csv", ReadOptions.DETECT, new ReadingSink() {
            @Override
            public void reading(Reading reading) {
                readings.add(reading);
            }

            @Override
            public void skipped(String message) {
                skipped.add(message);
            }
        });
        assertThat(readings)
                .isEqualTo(IntStream.range(0, ROWS)
                        .mapToObj(row ->
                                new Reading("p01/a", FIRST.plusSeconds(row).toEpochMilli(), row + 0.25))
                        .toList());
        assertThat(skipped).singleElement().asString().startsWith("line 50002: the file stops in the middle");
    }

    @Test
    void aFaultFarDownNamesItsLine() throws IOException {
        Path file = file("x".repeat(2_000_000));
        assertThatThrownBy(() -> ReadingFile.read(file, "long.csv", ReadOptions.DETECT, reading -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 50002 is over a million characters long");
    }
}
