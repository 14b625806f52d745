package org.propwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;

/** Seeded damage for fuzzing parsers. */
public final class Mutations {
    private static final List<String> SPICE = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "{",
            "[",
            "}",
            "]",
            "\\",
            " ",
            "=",
            ":",
            "-",
            "+99:99",
            "1e999",
            "9".repeat(25),
            "\0",
            "é",
            "/",
            ".",
            "null");

    private Mutations() {}

    public static byte[] of(byte[] original, Random random) {
        byte[] bytes = original;
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(bytes.length + 1);
            int cut = Math.min(bytes.length - at, random.nextInt(4) == 0 ? random.nextInt(12) : random.nextInt(2));
            byte[] added = random.nextInt(4) == 0
                    ? new byte[] {(byte) random.nextInt(256)}
                    : SPICE.get(random.nextInt(SPICE.size())).getBytes(UTF_8);
            bytes = ByteBuffer.allocate(bytes.length - cut + added.length)
                    .put(bytes, 0, at)
                    .put(added)
                    .put(bytes, at + cut, bytes.length - at - cut)
                    .array();
        }
        return bytes;
    }
}
