package org.propwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.ingest.reading.Reading;

/** Offsets, and the two nights a year when the clocks change. */
class TimeZonesTest extends FileFixture {
    @Test
    void aTimeThatDoesNotExistIsRefusedAndTheRepeatedHourLosesNoRows() throws IOException {
        assertThatThrownBy(() -> inLondon("time,a\n2026-03-29 01:30:00,1"))
                .hasMessageContainingAll("line 2", "does not exist", "+00:00", "--timezone");
        List<String> rows = new ArrayList<>(Stream.of("00:30", "01:00", "01:30", "01:00", "01:30", "02:00")
                .map(clock -> "2026-10-25 " + clock + ",1\n")
                .toList());
        List<Long> times = LongStream.range(0, 6)
                .map(i -> Instant.parse("2026-10-24T23:30:00Z").toEpochMilli() + i * 1_800_000)
                .boxed()
                .collect(Collectors.toList());
        assertThat(inLondon("time,a\n" + String.join("", rows)))
                .extracting(Reading::timeMs)
                .isEqualTo(times);
        Collections.reverse(rows);
        Collections.reverse(times);
        assertThat(inLondon("time,a\n" + String.join("", rows)))
                .extracting(Reading::timeMs)
                .isEqualTo(times);
    }

    @Test
    void anOffsetInTheHeadingIsReadInFullOrRefused() throws IOException {
        assertThat(read("time (UTC+0530),a\n2026-03-10 13:30,1\n"))
                .isEqualTo(read("time (GMT \u221205:00),a\n2026-03-10 03:00,1\n"))
                .containsExactly(new Reading("a", EIGHT, 1));
        assertThatThrownBy(() -> read("time (UTC+5.5),a\n2026-03-10 13:30,1\n")).hasMessageContaining("like UTC+05:30");
    }

    @ParameterizedTest
    @CsvSource({
        "00:30 01:00 01:00 01:30 01:00 01:30 02:00, 30 60 60 90 120 150 180",
        "00:00 01:00 01:00 02:00, 0 60 120 180"
    })
    void aRepeatedRowIsNotTakenForTheRepeatedHour(String clocks, String minutes) throws IOException {
        long midnight = Instant.parse("2026-10-24T23:00:00Z").toEpochMilli();
        assertThat(inLondon("time,a\n" + clocks.replaceAll("(\\S+) ?", "2026-10-25 $1,1\n")).stream()
                        .map(reading -> String.valueOf((reading.timeMs() - midnight) / 60_000)))
                .containsExactly(minutes.split(" "));
    }
}
