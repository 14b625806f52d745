package org.propwatch.ingest.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class PlainMessageTest {
    private static final long ARRIVED_MS = Instant.parse("2026-10-25T00:40:00Z").toEpochMilli();
    private static final List<String> TOPICS = List.of(
            "propwatch/a/p1",
            "propwatch/a/cs",
            "propwatch/a/ ",
            "propwatch/ab/p1",
            "propwatch/a/p1/kn",
            "propwatch/a",
            "x/a/p1");
    private static final List<String> KEYS =
            List.of(("a b t f kn load temp temp_f load_lbf a_ts aTime ts date dt epoch Time timestamp value v id"
                            + " sensor_id ch unit q status rssi TempUnit a_unit head data properties object bn n formerly a.b a/b a=1 2026 é a\\u0062 a#")
                    .split(" "));
    private static final List<String> VALUES =
            List.of(("0 -0 -0.0 7 192 -212.5 0.1 9.4 12345678901234567890 0.30000000000000004 1792888800"
                            + " 1792888800000 1e3 01 1. .5 +1 - NaN null true \"5\" \"x\" [1] {\"a\":1}")
                    .split(" "));
    private static final List<String> TIMES = List.of(
            "1792888800",
            "1792888800.25",
            "1792888800123",
            "12",
            "-5",
            "null",
            "\"2026-10-25T00:30:00Z\"",
            "\"2026-10-25T00:30:00.5Z\"",
            "\"2026-10-24T24:00:00Z\"",
            "\"2026-02-30T00:30:00Z\"",
            "\"2026-10-25T02:30:00\"",
            "\"2026-10-25T02:30:00+02:00\"",
            "\"1970-01-01T00:00:09Z\"");

    private static Decoded empty() {
        return new Decoded(channel -> channel.endsWith("/a"), channel -> true, id -> false);
    }

    private static String any(List<String> choices, int usual, SplittableRandom random) {
        return choices.get(random.nextInt(random.nextBoolean() ? usual : choices.size()));
    }

    @Test
    void theUsualMessageTakesTheShortCut() {
        Decoded out = empty();
        byte[] payload = "{\"time\": \"2026-05-12T08:00:00Z\", \"a\": -212.5, \"t\": 9}\n".getBytes(UTF_8);
        assertThat(PlainMessage.decode("a", "propwatch/a/p1", payload, ARRIVED_MS, out))
                .isTrue();
        assertThat(out.values())
                .containsExactly(
                        new Decoded.Value("p1/a", null, 1_778_572_800_000L, -212.5, ""),
                        new Decoded.Value("p1/t", null, 1_778_572_800_000L, 9, ""));
    }

    @Test
    void whateverTakesItIsReadJustAsByTheFullDecoders() {
        SplittableRandom random = new SplittableRandom(1);
        int taken = 0;
        for (int i = 0; i < 100_000; i++) {
            StringJoiner json = new StringJoiner(random.nextBoolean() ? "," : " ,\n", "{", "}");
            for (int fields = random.nextInt(5); fields > 0; fields--) {
                json.add(
                        random.nextInt(4) == 0
                                ? "\"time\":" + any(TIMES, 3, random)
                                : "\"" + any(KEYS, 7, random) + "\": " + any(VALUES, 8, random));
            }
            byte[] payload = json.toString().getBytes(UTF_8);
            if (random.nextInt(4) == 0) {
                payload[random.nextInt(payload.length)] = (byte) random.nextInt(256);
            }
            String topic = any(TOPICS, 1, random);
            Decoded quick = empty();
            if (PlainMessage.decode("a", topic, payload, ARRIVED_MS, quick)) {
                Decoded full = empty();
                Formats.decode(
                        "a",
                        topic,
                        new Message(topic, payload, ZoneId.of("Europe/Paris"), ARRIVED_MS, false),
                        List.of(),
                        full);
                String what = topic + " " + new String(payload, UTF_8);
                assertThat(quick.values()).as(what).isEqualTo(full.values());
                assertThat(quick.complaint()).as(what).isEqualTo(full.complaint());
                assertThat(quick.received()).as(what).isEqualTo(full.received());
                taken++;
            } else {
                assertThat(quick.received()).isZero();
            }
        }
        assertThat(taken).isGreaterThan(5000);
    }
}
