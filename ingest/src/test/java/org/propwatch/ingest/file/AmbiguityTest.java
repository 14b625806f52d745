package org.propwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.propwatch.ingest.reading.Reading;

/** Dates and numbers that could be read in two ways. */
class AmbiguityTest extends FileFixture {
    @Test
    void whatIsTrulyAmbiguousNamesTheFlagThatSettlesIt() throws IOException {
        String dates = "time,a\n04.08.21 08:00,1\n";
        assertThatThrownBy(() -> read(dates)).hasMessageContainingAll("in.csv: line 2", "04.08.21", "--date-order dmy");
        assertThat(read(dates.getBytes(UTF_8), ReadOptions.of(null, "dmy", null))
                        .get(0)
                        .timeMs())
                .isEqualTo(Instant.parse("2021-08-04T08:00:00Z").toEpochMilli());
        String numbers = "time,a\n2026-03-10 08:00,\"1,234\"\n";
        assertThatThrownBy(() -> read(numbers)).hasMessageContainingAll("line 2", "1,234", "--decimal comma");
        assertThat(read(numbers.getBytes(UTF_8), ReadOptions.of(null, null, "comma"))
                        .get(0)
                        .value())
                .isEqualTo(1.234);
        assertThatThrownBy(() -> read("time,a\n13/03/2026 08:00,1\n03/14/2026 08:00,1"))
                .hasMessageContainingAll("line 3", "another order");
        assertThatThrownBy(() -> read("time,a,a\n2026-03-10 08:00,1,2")).hasMessageContaining("two columns are named");
    }

    @Test
    void aDecimalCommaIsReadUnderSemicolonsAndRefusedByLineUnderCommas() throws IOException {
        assertThat(read("time;a\n10.03.2026 08:00;41,27\n")).containsExactly(new Reading("a", EIGHT, 41.27));
        assertThat(read("time,a,b\n2026-03-10 08:00,40,\n2026-03-10 08:01,41,27,\n2026-03-10 08:02,42,9\n"))
                .extracting(Reading::value)
                .containsExactly(40.0, 42.0, 9.0);
        assertThat(summary.skippedMessages()).singleElement().asString().startsWith("line 3: 4 cells under 3");
        assertThat(read("time,a,b\n2026-03-10 08:00,41,27,\n2026-03-10 08:01,42,28,\n"))
                .extracting(Reading::value)
                .containsExactly(41.0, 27.0, 42.0, 28.0);
    }

    @Test
    void spellingIsSettledByTheWholeFileNotItsStart() throws IOException {
        String fifthOfMay = "time,a\n" + "05/05/2026 08:00,1.5\n".repeat(3000) + "05/06/2026 08:00,2.5\n";
        assertThatThrownBy(() -> read(fifthOfMay)).hasMessageContainingAll("line 3002", "--date-order mdy");
        assertThat(read(fifthOfMay + "05/13/2026 08:00,3.5\n").get(3000).timeMs())
                .isEqualTo(Instant.parse("2026-05-06T08:00:00Z").toEpochMilli());
        assertThatThrownBy(() -> read("time;a\n" + "2026-03-10 08:00;1,5\n".repeat(3000)
                        + "2026-03-10 08:01;41.270\n2026-03-10 08:02;41.3\n"))
                .hasMessageContainingAll("line 3002", "--decimal");
    }

    @Test
    void aMarkTakenForThousandsIsPointedOut() throws IOException {
        assertThat(read("time;a;t\n2026-03-10 08:00Z;41.270;9,8\n"))
                .extracting(Reading::value)
                .containsExactly(41_270.0, 9.8);
        assertThat(summary.notices()).singleElement().asString().contains("line 2", "read as 41270", "--decimal");
    }
}
