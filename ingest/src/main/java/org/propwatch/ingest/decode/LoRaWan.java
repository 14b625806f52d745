package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/** What the LoRaWAN network servers have in common. */
final class LoRaWan {
    private LoRaWan() {}

    /** A codec run on an empty frame makes up zeros, and a simulated uplink was never measured: neither is a reading. */
    static void add(Decoded out, JsonNode frame, JsonNode decoded, @Nullable Long timeMs, JsonNode simulated) {
        if (frame.asText("").isEmpty() || simulated.asBoolean()) {
            return;
        }
        if (!decoded.isObject()) {
            throw new BadInputException(
                    "the uplink has not been decoded. Give the device a payload codec in the network server");
        }
        out.addFields(decoded, timeMs, Set.of());
    }
}
