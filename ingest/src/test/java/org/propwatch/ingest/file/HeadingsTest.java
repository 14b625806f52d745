package org.propwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Unit;

/** A heading's unit must reach the reading, however it was typed. */
class HeadingsTest extends FileFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p/a（N） | p/a | N
            p/a　（Ｎ） | p/a | N
            p/a［kg］ | p/a | kg
            p/a【°F】 | p/a | °F
            p/a〔㎏〕 | p/a | ㎏
            p/a\u00a0(\u00a0mV／V\u202f) | p/a | mV/V
            p/a(k\u200bN) | p/a | k N
            荷重１（ｔ) | 荷重１ | t
            Load（１） | Load（１） | ''
            """)
    void typographicBracketsAndSpaces(String heading, String channel, String unit) throws IOException {
        assertThat(read("time," + heading + "\n2026-03-10 08:00,41.27\n"))
                .containsExactly(new Reading(channel, EIGHT, 41.27, unit));
    }

    @ParameterizedTest
    @CsvSource({
        "㎏, KILOGRAM", "ｋＮ, KILONEWTON", "k\u00a0N, KILONEWTON", "℉, FAHRENHEIT", "ºF, FAHRENHEIT", "ÂºF, FAHRENHEIT",
        "˚C, CELSIUS", "°\u0421, CELSIUS", "deg. Celsius, CELSIUS", "°K, KELVIN", "\u2126, OHM", "μm·m⁻¹, MICROSTRAIN",
        "kN., KILONEWTON", "°R,", "kΩ,", "m²,"
    })
    void aUnitIsKnownInAnyTypefaceAndNoOtherPassesForIt(String spelling, Unit unit) {
        assertThat(Unit.named(spelling)).isEqualTo(unit);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ｔｉｍｅ（ＵＴＣ＋９）,a\n,（N）\n２０２６／０３／１０　１７：００,－４１．２７\n",
                "日時（GMT＋09：00）,a（N）\n2026年3月10日 17:00:00,\u201341.27\n",
                "time,channel,value（N）\n2026-03-10 08:00,a,-41.27\n",
                "time,channel,value (N),unit\n2026-03-10 08:00,a,-41.27,\n",
                "time,channel,value\n,,N\n2026-03-10 08:00,a,-41.27\n",
                "Timestamp,TZ,a（N）\n2026/03/10 08:00:00.000,n,-41.27\n"
            })
    void soAreOffsetsDatesNumbersAndUnitsInEveryLayout(String text) throws IOException {
        assertThat(read(text)).containsExactly(new Reading("a", EIGHT, -41.27, "N"));
        assertThat(summary.skippedCount()).isZero();
    }

    @Test
    void aHoboHeadingInFullWidth() throws IOException {
        assertThat(read("#,\"Date Time，GMT＋09:00\",\"温度，°F（LGR S/N：12）\"\n1,2026-03-10 17:00,50\n"))
                .containsExactly(new Reading("12/温度", EIGHT, 50, "°F"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,channel,value (MN)\n1773129600,a,2\n", "time,a\n,[MN]\n1773129600,2\n"})
    void aUnitThatIsNotKnownIsPassedOnAndNotDropped(String text) throws IOException {
        assertThat(read(text)).containsExactly(new Reading("a", EIGHT, 2, "MN"));
    }

    @Test
    void aPowerIsNotTakenForADigit() throws IOException {
        assertThat(read("time,a,b\n1773129600,10²,3\n")).containsExactly(new Reading("b", EIGHT, 3));
        assertThat(summary.skippedMessages()).containsExactly("line 2: \"10²\" for \"a\" is not a number; skipped");
    }
}
