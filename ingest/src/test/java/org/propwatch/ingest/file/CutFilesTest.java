package org.propwatch.ingest.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.reading.Reading;

/** Files that stop with no line break: whole ones, and ones cut off in their last row. */
class CutFilesTest extends FileFixture {
    /** A row a minute, of which the last is not ended. */
    private static String rows(String heading, String before, String cells) {
        List<String> last = List.of(cells.split(" ", -1));
        return heading
                + IntStream.range(0, last.size())
                        .mapToObj(i -> "2026-03-10 08:%02d:00Z,%s%s".formatted(i, before, last.get(i)))
                        .collect(joining("\n"));
    }

    private List<Double> values(String text) throws IOException {
        return read(text).stream().map(Reading::value).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "41", "41.", "41.2", "\"41.2", "\"41,2"})
    void aNumberWithFewerDecimalsThanItsColumnAlwaysHasIsLeftOut(String cut) throws IOException {
        assertThat(values(rows("time,a\n", "", "41.20 41.25 " + cut))).containsExactly(41.2, 41.25);
        assertThat(summary.skippedMessages())
                .singleElement()
                .asString()
                .startsWith("line 4: the file stops in the middle of this row");
    }

    @Test
    void fiftyRowsShowTheHabitWithNoTrailingZero() throws IOException {
        assertThat(values(rows("time,a\n", "", "41.27 ".repeat(50) + "41.2")))
                .hasSize(50)
                .containsOnly(41.27);
        assertThat(summary.skippedCount()).isEqualTo(1);
    }

    @Test
    void anOpenQuoteNeverShiftsPartOfANumberIntoTheNextColumn() throws IOException {
        assertThat(read("time,a,b\n1773129600,\"41,5\",3\n1773129660,\"41,2"))
                .containsExactly(new Reading("a", EIGHT, 41.5), new Reading("b", EIGHT, 3));
        assertThat(summary.skippedMessages()).singleElement().asString().contains("line 3", "cut short");
    }

    @ParameterizedTest
    @CsvSource({"41.25 41.26 41.2, 41.2", "41.5 41.25 4, 4", "221048 221051 2210, 2210"})
    void oneThatIsOnlyShorterThanTheRestIsKeptAndPointedOut(String cells, double last) throws IOException {
        assertThat(values(rows("time,a\n", "", cells))).hasSize(3).endsWith(last);
        assertThat(summary.skippedCount()).isZero();
        assertThat(summary.notices()).singleElement().asString().contains("line 4", "may be cut short");
    }

    @Test
    void aLoggerEndsEveryLineSoItsFileIsJudgedMoreStrictly() throws IOException {
        assertThat(values(rows(TOA5, "1,NAN,", "41.25 4"))).containsExactly(41.25);
        assertThat(summary.skippedMessages()).singleElement().asString().startsWith("line 6:");
        assertThat(values(rows(TOA5, "1,NAN,", "41.25 41 41.2"))).containsExactly(41.25, 41.0, 41.2);
        assertThat(summary.notices()).singleElement().asString().contains("line 7", "\"41.2\" for \"L3/T\"");
        assertThat(values(rows(TOA5, "1,NAN,", "9.85 9.75 9.8"))).containsExactly(9.85, 9.75, 9.8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,channel,value,unit\n1773129600,p/a12,1,kN\n1773129660,p/a12,2,k",
                "time,channel,value,unit\n1773129600,p/a12,1,kg\n1773129660,p/a12,2,",
                "time,value,channel\n1773129600,1,p/a12\n1773129660,2,p/a1",
                "p/a12,time\n1,2026-03-10 09:00:00+01:00\n2,2026-03-10 09:01:00"
            })
    void aCutUnitNameOrTimeCostsItsRow(String text) throws IOException {
        assertThat(read(text)).extracting(Reading::channel, Reading::timeMs).containsExactly(tuple("p/a12", EIGHT));
        assertThat(summary.skippedMessages()).singleElement().asString().contains("line 3", "cut short");
    }

    @Test
    void eachChannelOfALongTableHasItsOwnHabit() throws IOException {
        String rows = "time,channel,value\n1773129600,a,1.50\n1773129600,b,7\n1773129660,a,1.25\n";
        assertThat(values(rows + "1773129660,b,8")).containsExactly(1.5, 7.0, 1.25, 8.0);
        assertThat(summary.skippedCount()).isZero();
        assertThat(values(rows + "1773129720,a,1.2")).containsExactly(1.5, 7.0, 1.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"41.20 41.25 9.75", "41 41.25 41.2", "41.20 41.25 \"41.2\"", "41.20 41.25 41.2\n,", "41.2"})
    void aWholeFileReadsTheSameWithoutItsLastLineBreak(String cells) throws IOException {
        String text = rows("time,a\n", "", cells);
        assertThat(read(text)).hasSize(cells.split(" ", -1).length).isEqualTo(read(text + "\n"));
        assertThat(summary.skippedCount()).isZero();
        assertThat(summary.notices()).isEmpty();
    }

    @Test
    void whereverAFixedFormatFileIsCutNoWrongReadingComesOut() throws IOException {
        String start = "time,a,b\n1773129600,41.20,-9.80\n1773129660,41.25,-9.75\n";
        String whole = start + "1773129720,141.27,-10.15\n";
        List<Reading> right = read(whole);
        for (int length = start.length(); length < whole.length(); length++) {
            List<Reading> got = read(whole.substring(0, length));
            assertThat(got).hasSizeGreaterThanOrEqualTo(4).isEqualTo(right.subList(0, got.size()));
        }
    }
}
