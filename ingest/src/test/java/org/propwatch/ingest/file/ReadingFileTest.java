package org.propwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.Mutations;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;

class ReadingFileTest {
    private static final long EIGHT = Instant.parse("2026-03-10T08:00:00Z").toEpochMilli();
    private static final long DAYS_3 = Duration.ofDays(3).toMillis();
    private static final String CLEAN = "time,p/é,p/b\n2026-03-10T08:00:00Z,41.27,-1200.5\n2026-03-13T08:00:00Z,7,\n";
    private static final List<Reading> EXPECTED = List.of(
            new Reading("p/é", EIGHT, 41.27),
            new Reading("p/b", EIGHT, -1200.5),
            new Reading("p/é", EIGHT + DAYS_3, 7));
    private static final String TOA5 = """
            "TOA5","L3","CR6","7","OS","CPU:props.CR6","1","Props"
            "TIMESTAMP","RECORD","Load(1,2)","T"
            "TS","RN","kN","Deg C"
            "","","Smp","Avg"
            """;

    @TempDir
    Path folder;

    private final FileSummary summary = new FileSummary();

    private List<Reading> read(byte[] content, ReadOptions options) throws IOException {
        List<Reading> readings = new ArrayList<>();
        ReadingFile.read(
                Files.write(folder.resolve("in"), content),
                "in.csv",
                options,
                summary.through(
                        reading -> {
                            readings.add(reading);
                            return reading;
                        },
                        fraction -> {}));
        return readings;
    }

    private List<Reading> read(String text) throws IOException {
        return read(text.getBytes(UTF_8), ReadOptions.DETECT);
    }

    private List<Reading> inLondon(String text) throws IOException {
        return read(text.getBytes(UTF_8), new ReadOptions(ZoneId.of("Europe/London"), null, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\ufeffTime , p/é,p/b \r\n\r\n2026-03-10 08:00, 41.27 ,-1200.5\r\n,,\r\n2026-03-13 08:00,7,NAN",
                "Block A\rExported,2026-03-14\r\rtime,p/é,p/b\r10 Mar 2026 8:00 AM,41.27,\"-1,200.5\"\r\"March 13, 2026 08:00\",7,-",
                "sep=;\nDatum;Zeit;p/é;p/b\n10.03.2026;08:00;41,27;-1.200,5\n13.03.2026;08:00:00;7;",
                "p/é\tp/b\ttimestamp\n41,27\t\u22121 200,5\t03/10/2026 09:00 +0100\n7\t\t03/13/2026 03:00 -05",
                "when,p/é,p/b\n10/03/2026 08:00,\"41,27\",\"-1200,5\"\n13/03/2026 08:00,7",
                "time,p/é,p/b\n46091.33333333,41.27,-1200.5\ntime,p/é,p/b\n46094.33333333,7,1e999",
                "time (UTC+1),p/é,p/b\n20260310T090000,4.127E1,-1200.5\n2026/03/13 09:00:00.000,+7,",
                "Time,Channel,Value\n1773129600,p/é,41.27\n1773129600000,p/b,-1200.5\n1773388800,p/é,7",
            })
    void aFileAsPeopleSaveItReadsLikeTheCleanOne(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
        assertThat(summary.skippedCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void anyCommonEncodingGzippedOrNot(String charset) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(charset));
        }
        assertThat(read(CLEAN.getBytes(charset), ReadOptions.DETECT))
                .isEqualTo(EXPECTED)
                .isEqualTo(read(zipped.toByteArray(), ReadOptions.DETECT));
        assertThatThrownBy(() -> read(Arrays.copyOf(zipped.toByteArray(), 40), ReadOptions.DETECT))
                .hasMessage("in.csv: the file is cut short");
    }

    @Test
    void aWorkbookWithANotesSheetFirst() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Block A");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(2, 0, "Time");
            sheet.value(2, 1, "p/é");
            sheet.value(2, 2, "p/b");
            sheet.value(3, 0, LocalDateTime.of(2026, 3, 10, 8, 0));
            sheet.value(3, 1, 41.27);
            sheet.value(3, 2, -1200.5);
            sheet.value(5, 0, LocalDateTime.of(2026, 3, 13, 8, 0));
            sheet.value(5, 1, "7");
        }
        assertThat(read(bytes.toByteArray(), ReadOptions.DETECT)).isEqualTo(EXPECTED);
        assertThat(summary.notices()).anyMatch(notice -> notice.contains("\"Notes\""));
    }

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
    void aBadCellOrRowIsReportedByLineAndTheRestLoads() throws IOException {
        assertThat(
                        read(
                                "time,a,b\n2026-03-10 08:00,41,27,9\n2026-03-10 08:01,\"\1\0ÿ,2\nTotal,5,5\n2026-03-10 08:02,3,4\n"))
                .extracting(Reading::value)
                .containsExactly(2.0, 3.0, 4.0);
        assertThat(summary.skippedMessages())
                .hasSize(3)
                .satisfiesExactly(
                        message -> assertThat(message).startsWith("line 2: 4 cells under 3"),
                        message -> assertThat(message).startsWith("line 3:").contains("not a number"),
                        message -> assertThat(message).startsWith("line 4:").contains("not a date"));
    }

    @Test
    void quotedCellsMayHoldSeparatorsQuotesAndLineBreaks() throws IOException {
        assertThat(read("time, \"a, \"\"1\"\"\" ,\"b\n(kN)\",6\" tube\n\"2026-03-10 08:00\",\"1\",2,3\n"))
                .containsExactly(
                        new Reading("a, \"1\"", EIGHT, 1),
                        new Reading("b", EIGHT, 2, "kN"),
                        new Reading("6\" tube", EIGHT, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\0\0\0", "\"\1", "41.2\0\0", "\u001b[2J\u00ff\"x"})
    void junkInOneCellOfALongFileCostsThatCellAlone(String junk) throws IOException {
        StringBuilder text = new StringBuilder("note,time,a,b\n");
        List<Reading> expected = new ArrayList<>();
        for (int row = 0; row < 3000; row++) {
            long timeMs = EIGHT + 60_000L * row;
            text.append(",%s,%s,%s\n"
                    .formatted(
                            Instant.ofEpochMilli(timeMs), row == 2500 ? junk : row == 2501 ? "\"2501\"" : row, -row));
            if (row != 2500) {
                expected.add(new Reading("a", timeMs, row));
            }
            expected.add(new Reading("b", timeMs, -row));
        }
        assertThat(read(text.toString())).isEqualTo(expected);
        assertThat(summary.skippedMessages()).singleElement().asString().startsWith("line 2502:");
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,a,b\n2026-03-10 08:00,41.27,\n2026-03-10 08:01,,\n2026-03-10 08:02,4",
                "time,a\n\n2026-03-10 08:00,41.27\n2026-03-10 08:00,95\n",
                "time,a\n\n1773129600000,41.27\n1.77313E+12,95\n",
                "\n\nBlock A\n2026-03-10 07:59,95\ntime,a\n2026-03-10 08:00,41.27\n"
            })
    void aValueThatIsCutShortOrHasNoTimeOfItsOwnIsReported(String text) throws IOException {
        assertThat(read(text)).containsExactly(new Reading("a", EIGHT, 41.27));
        assertThat(summary.skippedMessages()).singleElement().asString().startsWith("line 4:");
    }

    @Test
    void aLongTableKeepsItsSensorsApartAndSaysWhatItLeavesOut() throws IOException {
        assertThat(
                        read(
                                "time,sensor,field,value,battery\n1773129600,p1,a,1,3.3\n1773129600,p1,b,2,3.3\n1773129600,p2,a,3,3.3\n"))
                .containsExactly(
                        new Reading("p1/a", EIGHT, 1), new Reading("p1/b", EIGHT, 2), new Reading("p2/a", EIGHT, 3));
        assertThat(summary.notices()).singleElement().asString().endsWith("left out: \"battery\"");
    }

    @Test
    void readingsAreNeverGivenAnotherTablesTimesOrAnotherLoggersName() {
        assertThatThrownBy(() -> read("Time 1,a,Time 2,b\n2026-03-10 08:00,1,2026-03-10 09:00,2\n"))
                .hasMessageContainingAll("line 1", "column 3", "its own file");
        String download = "Serial Number:55 --\nDate Time - GMT -05:00,\"Temp, (*C)\"\n2026-03-10 03:00:00,9.8\n";
        assertThatThrownBy(() -> read(download + download.replace("55", "56")))
                .hasMessageContainingAll("line 4", "another logger");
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

    @Test
    void toa5WithOverlappingDownloads() throws IOException {
        String row = "\"2026-03-09 24:00:00\",1,41.27,\"NAN\"\n";
        Reading first = new Reading("L3/Load(1,2)", EIGHT - 8 * 3_600_000, 41.27, "kN");
        assertThat(read(TOA5 + row + TOA5 + row + "\"2026-03-10 08:00:00\",0,INF,7999\n"))
                .containsExactly(first, first, new Reading("L3/T", EIGHT, 7999, "Deg C"));
        assertThat(summary.skippedCount()).isZero();
        assertThatThrownBy(() -> read(TOA5 + row + TOA5.replace("\"T\"", "\"U\"") + row))
                .hasMessageContainingAll("line 7", "new heading");
    }

    @Test
    void hobo() throws IOException {
        assertThat(read("""
                "Plot Title: Column"
                "#";"Date Time, GMT+01:00";"Temp, °F (LGR S/N: 11, SEN S/N: 12)";"Stopped (LGR S/N: 11)"
                1;03.10.26 09:00:00 AM;49,64;
                2;03.31.26 09:00:00 AM;;Logged
                """)).containsExactly(new Reading("12/Temp", EIGHT, 49.64, "°F"));
        assertThat(
                        read(
                                "Serial Number:55 --\n\nDate Time - GMT -05:00,\"Temp, (*C)\",EOF,\n2026-03-10 03:00:00,9.8, ,\n"))
                .containsExactly(new Reading("55/Temp", EIGHT, 9.8, "°C"));
        assertThat(summary.skippedCount()).isZero();
    }

    @Test
    void worldsensing() throws IOException {
        assertThat(read("\"Node ID\",21\n" + "\"Key\",\"value\"\n".repeat(7) + """
                "Timezone","Europe/Madrid"
                "Date-and-time","freqInHz-21-VW-Ch1","thermResInOhms-21-VW-Ch1","freqInHz-21-VW-Ch2",
                "2026-03-10 09:00:00",850.5,3000
                """))
                .containsExactly(
                        new Reading("freqInHz-21-VW-Ch1", EIGHT, 850.5, "Hz"),
                        new Reading("thermResInOhms-21-VW-Ch1", EIGHT, 3000, "ohm"));
    }

    @Test
    void dataTaker() throws IOException {
        assertThat(read("""
                "Timestamp","TZ","Load (kN)","Air (degC)"
                2026/03/13 08:00:00.000,n,OverRange
                2026/03/13 08:00:00.001,n,41.27
                2026/03/10 08:00:00.000,n,,9.8
                """))
                .containsExactly(
                        new Reading("Load", EIGHT + DAYS_3 + 1, 41.27, "kN"), new Reading("Air", EIGHT, 9.8, "degC"));
        assertThat(summary.skippedMessages()).singleElement().asString().contains("line 2", "OverRange");
    }

    @Test
    void randomTablesInRandomSpellingsReadBackExactly() throws IOException {
        Random random = new Random(11);
        for (int trial = 0; trial < 200; trial++) {
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            String mark = separator.equals(",") || random.nextBoolean() ? "." : ",";
            String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
            DateTimeFormatter spelling = DateTimeFormatter.ofPattern(
                    List.of(
                                    "yyyy-MM-dd'T'HH:mm:ssX",
                                    "dd/MM/yyyy HH:mm:ss",
                                    "M/d/yyyy h:mm:ss a",
                                    "d-MMM-yyyy HH:mm:ss")
                            .get(random.nextInt(4)),
                    Locale.US);
            List<Reading> written = new ArrayList<>();
            StringBuilder text = new StringBuilder("time" + separator + "a" + end);
            for (int row = 0; row < 20; row++) {
                written.add(new Reading(
                        "a",
                        EIGHT + row * DAYS_3 + 1000L * random.nextInt(86_400),
                        (random.nextInt(2_000_000) - 1_000_000) / 100.0));
                text.append(spelling.format(
                                Instant.ofEpochMilli(written.get(row).timeMs()).atZone(ZoneOffset.UTC)))
                        .append(separator)
                        .append(String.valueOf(written.get(row).value()).replace(".", mark))
                        .append(end);
            }
            assertThat(read(text.toString())).as(text.toString()).isEqualTo(written);
        }
    }

    @Test
    void mutatedFilesGiveOnlyReadingsOrACleanRefusal() throws IOException {
        Random random = new Random(7);
        int read = 0;
        for (String example : List.of(
                CLEAN,
                TOA5 + "\"2026-03-10 08:00:00\",0,1,2\n",
                "#,\"Date Time, GMT-08:00\",\"T, F (LGR S/N: 1)\"\n1,01/13/17 01:00:00 AM,3\n",
                "Date;Time;a\n10.03.2026;08:00;1,5\n")) {
            for (int trial = 0; trial < 1500; trial++) {
                try {
                    read += read(Mutations.of(example.getBytes(UTF_8), random), ReadOptions.DETECT)
                            .size();
                } catch (BadInputException refusal) {
                    assertThat(refusal).hasMessageStartingWith("in.csv: ");
                }
            }
        }
        assertThat(read).isGreaterThan(1000);
    }
}
