package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** ChirpStack 4 uplinks, on {@code application/<id>/device/<eui>/event/up}. */
final class ChirpStackDecoder implements Decoder {
    @Override
    public boolean recognises(Message message) {
        return isOwnTopic(message) || (message.looksLikeJson() && message.json().has("deviceInfo"));
    }

    @Override
    public void decode(Message message, Decoded out) {
        out.ignore();
        List<String> topic = message.topic();
        if (isOwnTopic(message) && !topic.subList(4, topic.size()).equals(List.of("event", "up"))) {
            return;
        }
        JsonNode uplink = message.json();
        out.from(uplink.path("deviceInfo").path("deviceName").asText(""));
        LoRaWan.add(
                out,
                uplink.path("data"),
                uplink.path("object"),
                message.timeMs(uplink.path("time")),
                uplink.path("simulated"));
    }

    private static boolean isOwnTopic(Message message) {
        return message.topic().size() > 4
                && message.topic().get(0).equals("application")
                && message.topic().get(2).equals("device");
    }
}
