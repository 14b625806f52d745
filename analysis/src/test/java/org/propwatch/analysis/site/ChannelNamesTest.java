package org.propwatch.analysis.site;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.analysis.Bench;
import org.propwatch.ingest.reading.Reading;

class ChannelNamesTest {
    @ParameterizedTest
    @CsvSource({
        "A/KN, '', a/kn",
        "' a / kn ', '', a/kn",
        "ａ/ｋｎ, '', a/kn",
        "b, kN, b（kN）",
        "b [kN], '', b（kN）",
        "e/kn, '', e/kn"
    })
    void aHeadingIsMatchedHoweverItIsTyped(String heading, String unit, String channel) {
        ChannelNames names = new ChannelNames(new Bench().with("b/kn", "b（kN）").site());
        assertThat(names.match(new Reading(heading, 0, 1, unit)).channel()).isEqualTo(channel);
    }
}
