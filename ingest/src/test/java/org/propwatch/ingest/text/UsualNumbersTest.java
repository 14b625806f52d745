package org.propwatch.ingest.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsualNumbersTest {
    @Test
    void theQuickWayGivesTheSameBitsAsTheJdk() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 200_000; i++) {
            String digits = String.valueOf(random.nextLong(Long.MAX_VALUE) >> random.nextInt(63));
            int mark = random.nextInt(digits.length() + 1);
            String text = (i % 2 == 0 ? "-" : "") + digits.substring(0, mark) + "." + digits.substring(mark);
            long bits = Double.doubleToLongBits(Double.parseDouble(text));
            assertThat(Double.doubleToLongBits(Numbers.parse(text, Numbers.DecimalMark.POINT)))
                    .as(text)
                    .isEqualTo(bits);
            assertThat(Double.doubleToLongBits(Numbers.parse(text.replace('.', ','), Numbers.DecimalMark.COMMA)))
                    .as(text)
                    .isEqualTo(bits);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "-.", "1.2.3", "1-2", "--1"})
    void whatIsNoNumberStaysNone(String text) {
        assertThat(Numbers.parse(text, Numbers.DecimalMark.POINT)).isNaN();
    }
}
