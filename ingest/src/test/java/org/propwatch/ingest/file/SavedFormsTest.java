package org.propwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.reading.Reading;

/** One table, in the forms in which people and spreadsheets save it. */
class SavedFormsTest extends FileFixture {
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
    void aWorkbookThatCountsDaysFrom1904() throws IOException {
        Path file = folder.resolve("mac.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "Time");
            sheet.value(0, 1, "a");
            sheet.value(1, 0, 44_629 + 1 / 3.0);
            sheet.value(1, 1, 41.27);
            sheet.value(2, 0, "2026-03-13 08:00");
            sheet.value(2, 1, 7);
        }
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path part = zip.getPath("xl/workbook.xml");
            Files.writeString(part, Files.readString(part).replace("date1904=\"false\"", "date1904=\"true\""));
        }
        assertThat(read(Files.readAllBytes(file), ReadOptions.DETECT))
                .containsExactly(new Reading("a", EIGHT, 41.27), new Reading("a", EIGHT + DAYS_3, 7));
    }

    @Test
    void quotedCellsMayHoldSeparatorsQuotesAndLineBreaks() throws IOException {
        assertThat(read("time, \"a, \"\"1\"\"\" ,\"b\n(kN)\",6\" tube\n\"2026-03-10 08:00\",\"1\",2,3\n"))
                .containsExactly(
                        new Reading("a, \"1\"", EIGHT, 1),
                        new Reading("b", EIGHT, 2, "kN"),
                        new Reading("6\" tube", EIGHT, 3));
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
}
