package org.propwatch.ingest.file;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.ShortNames;
import org.propwatch.ingest.reading.SiteChannels;

/** Two sensors never share a channel, and a site file that names a column as it stands still finds it. */
class SensorColumnsTest extends FileFixture {
    private static final String IN_BLOCKS =
            "%s,Date,Load (kN)\nX,2026-03-10 08:00,12.5\nX,2026-03-10 08:30,12.6\nY,2026-03-10 08:00,61.2\nY,2026-03-10 08:30,61.4\n";
    private static final String IN_TURN =
            "Date,%s,Load (kN)\n2026-03-10 08:00,X,12.5\n2026-03-10 08:00,Y,61.2\n2026-03-10 08:30,X,12.6\n2026-03-10 08:30,Y,61.4\n";

    @ParameterizedTest
    @CsvSource({
        "Sensor,101,102",
        "Prop No,1,2",
        "id,7,9",
        "Stütze,4,5",
        "支柱,甲,乙",
        "Zone,north,south",
        "Unit,U1,U2",
        "Asset,P1,P2",
        "Asset,(1),(2)",
        "Serial,A77,A78"
    })
    void aColumnNamesTheSensorWhateverItIsCalled(String heading, String first, String second) throws IOException {
        for (String layout : List.of(IN_BLOCKS, IN_TURN)) {
            assertThat(inWords(
                            read(layout.replace("X", first).replace("Y", second).formatted(heading))))
                    .containsExactlyInAnyOrder(
                            first + "/Load 08:00 12.5 kN",
                            first + "/Load 08:30 12.6 kN",
                            second + "/Load 08:00 61.2 kN",
                            second + "/Load 08:30 61.4 kN");
        }
    }

    @ParameterizedTest
    @CsvSource({"Sensor,101,102", "Asset,P1,P2"})
    void sensorsNeedNotReportTogether(String heading, String first, String second) throws IOException {
        assertThat(inWords(read(
                        "time,%s,kn\n2026-03-10 08:00,%s,12.5\n2026-03-10 08:01,%s,61.2\n2026-03-10 08:02,%2$s,12.6\n"
                                .formatted(heading, first, second))))
                .containsExactly(first + "/kn 08:00 12.5", second + "/kn 08:01 61.2", first + "/kn 08:02 12.6");
    }

    @ParameterizedTest
    @CsvSource({"(122.6),(123.4)", "122.6-,123.4-"})
    void negativesAsALedgerWritesThemNameNoSensor(String first, String second) throws IOException {
        assertThat(inWords(read("time,p01/a,p01/t\n2026-03-10 08:00,%s,10.2\n2026-03-10 08:02,%s,10.4\n"
                        .formatted(first, second))))
                .containsExactly("p01/t 08:00 10.2", "p01/t 08:02 10.4");
    }

    @Test
    void aSeriesBesideAValueIsTheWholeName() throws IOException {
        assertThat(
                        inWords(
                                read(
                                        "\"Series\";\"Time\";\"Value\";Quality\n\"P1\";\"2026-03-10T09:00:00+01:00\";12.5;Good\nP2;2026-03-10T09:00:00+01:00;61.2;Good\nP2;2026-03-10T09:01:00+01:00;0;Bad\n")))
                .containsExactly("P1 08:00 12.5", "P2 08:00 61.2");
        assertThat(summary.counts().reasons()).containsExactly(entry("marked as bad", 1L));
    }

    @Test
    void aLongTableThatRepeatsItsChannelsIsToldApartByAnotherColumn() throws IOException {
        assertThat(
                        inWords(
                                read(
                                        "time,floor,channel,value,note\n2026-03-10 08:00,L3,load,12.5,a\n2026-03-10 08:00,L4,load,61.2,\n")))
                .containsExactly("L3/load 08:00 12.5", "L4/load 08:00 61.2");
    }

    @ParameterizedTest
    @CsvSource({
        "S/N,1,2,3",
        "id,41,42,43",
        "raw,512,515,512",
        "Phase,before,before,during",
        "Notes,one,two,one",
        "seconds,0,30,0"
    })
    void countersCountsAndRemarksNameNoSensor(String heading, String a, String b, String c) throws IOException {
        assertThat(inWords(
                        read("time,%s,p/kn\n2026-03-10 08:00,%s,1.5\n2026-03-10 08:01,%s,2.5\n2026-03-10 08:02,%s,3.5\n"
                                .formatted(heading, a, b, c))))
                .contains("p/kn 08:00 1.5", "p/kn 08:01 2.5", "p/kn 08:02 3.5");
    }

    @Test
    void aColumnThatTheSiteNamesHoldsReadings() throws IOException {
        assertThat(readFor(
                        new ShortNames(),
                        "time,sensor,t\n2026-03-10 08:00,512,9.5\n2026-03-10 08:01,515,9.6\n",
                        "sensor"))
                .containsExactly("sensor 08:00 512", "t 08:00 9.5", "sensor 08:01 515", "t 08:01 9.6");
    }

    @Test
    void aBareHeadingGoesToTheFirstSensorThatWantsItAndToNoOther() throws IOException {
        ShortNames names = new ShortNames();
        assertThat(readFor(names, "time,device,load\n2026-03-10 08:00,n1,12.5\n", "load"))
                .containsExactly("load 08:00 12.5");
        assertThat(readFor(names, "time,device,load\n2026-03-10 08:00,n2,61.2\n", "load"))
                .containsExactly("n2/load 08:00 61.2");
        assertThat(names.doubts(new SiteChannels(Set.of("load"), Set.of())))
                .singleElement()
                .asString()
                .contains("n1/load", "n2/load");
    }

    @Test
    void twoOldCampbellLoggersKeepTheirStationsNames() throws IOException {
        String file =
                "\"TOACI1\",\"%s\",\"Props\"\r\n\"TMSTAMP\",\"RECNBR\",\"Load_1\"\r\n\"2026-03-10 08:00:00\",17,%s\r\n";
        assertThat(inWords(read(file.formatted("Level3", 12.5)))).containsExactly("Level3/Load_1 08:00 12.5");
        assertThat(inWords(read(file.formatted("Level4", 61.2)))).containsExactly("Level4/Load_1 08:00 61.2");
        assertThat(readFor(new ShortNames(), file.formatted("Level3", 12.5), "Load_1"))
                .containsExactly("Load_1 08:00 12.5");
    }

    @Test
    void aLabelledProbeKeepsItsNameWhicheverAreExported() throws IOException {
        String probe = ",\"Temp, °C (LGR S/N: 55, SEN S/N: 55, LBL: %s)\"";
        String top = "\"Plot Title: Slab\"\n\"#\",\"Date Time, GMT+00:00\"";
        String both = top + probe.formatted("edge") + probe.formatted("core") + "\n1,2026-03-10 08:00:00,9.5,31.2\n";
        String coreOnly = top + probe.formatted("core") + "\n1,2026-03-10 09:00:00,31.4\n";
        assertThat(inWords(read(both))).containsExactly("55/Temp (edge) 08:00 9.5 °C", "55/Temp (core) 08:00 31.2 °C");
        assertThat(inWords(read(coreOnly))).containsExactly("55/Temp (core) 09:00 31.4 °C");
        ShortNames names = new ShortNames();
        assertThat(readFor(names, both, "55/Temp", "55/Temp 2"))
                .containsExactly("55/Temp 08:00 9.5 °C", "55/Temp 2 08:00 31.2 °C");
        assertThat(readFor(names, coreOnly, "55/Temp", "55/Temp 2")).containsExactly("55/Temp 2 09:00 31.4 °C");
    }

    @ParameterizedTest
    @CsvSource({"08:00,61.2,P2/load 08:00 61.2", "08:20,12.7,load 08:20 12.7"})
    void sheetsForTheSamePeriodAreASensorEach(String time, double value, String expected) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            for (String name : List.of("P1", "P2")) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "time");
                sheet.value(0, 1, "load");
                sheet.value(1, 0, "2026-03-10 " + (name.equals("P1") ? "08:00" : time));
                sheet.value(1, 1, name.equals("P1") ? 12.5 : value);
            }
        }
        assertThat(inWords(read(bytes.toByteArray(), ReadOptions.DETECT)))
                .hasSize(2)
                .last()
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sensor: P1\nTime,Load\n2026-03-10 08:00,12.5\nSensor: P2\nTime,Load\n2026-03-10 08:01,61.2\n",
                "Time P1,P1,Time P2,P2\n2026-03-10 08:00,12.5,2026-03-10 09:30,61.2\n"
            })
    void twoTablesInOneFileAreRefusedAndNotMerged(String file) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(".*(Split the file|its own file).*");
    }

    @Test
    void aHistoriansQualityMayBeAWordOrACode() throws IOException {
        assertThat(
                        inWords(
                                read(
                                        "TagName,DateTime,Value,Quality\nP1,2026-03-10 08:00,12.5,192\nP1,2026-03-10 08:01,0,Bad\nP1,2026-03-10 08:02,0,0\n")))
                .containsExactly("P1 08:00 12.5");
    }
}
