package org.propwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.propwatch.ingest.reading.Reading;

/** Each maker's file, made up from its documents. */
class LoggerFormatsTest extends FileFixture {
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
    void worldsensingKeepsItsZoneAndUnitsAfterASpreadsheetHasBeenAtIt() throws IOException {
        assertThat(
                        read(
                                "Timezone,Europe/Madrid\nChecked by,AB\nFreq In Hz 21,Date-and-time\n850.5,2026-03-10 09:00:00\n"))
                .containsExactly(new Reading("Freq In Hz 21", EIGHT, 850.5, "Hz"));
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
}
