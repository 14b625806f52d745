package org.propwatch.deploy.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Random;

/** Kills a server again and again while readings stream in. */
public final class Crashes {
    private Crashes() {}

    /** @param server running, with this site; it is left running, and holds every reading that was sent */
    public static Tally run(Running server, String site, int kills, long seed) {
        Random random = new Random(seed);
        Tally tally = new Tally(site);
        String token = server.token("device", site);
        Api api = server.api(site);
        for (int kill = 0; kill < kills; kill++) {
            try (Device device = new Device(server.mqttUrl(), token)) {
                tally.resend(device);
                int before = tally.acknowledged.size();
                int killAt = before + 1 + random.nextInt(1500);
                var unused = tally.send(device, 2000);
                await().pollInterval(Duration.ofMillis(1))
                        .atMost(Duration.ofMinutes(2))
                        .until(() -> {
                            var more =
                                    tally.sent() - tally.acknowledged.size() < 500 ? tally.send(device, 500) : unused;
                            return tally.acknowledged.size() >= killAt || more.isCompletedExceptionally();
                        });
                server.kill();
            }
            server.start();
            tally.check(api);
        }
        try (Device device = new Device(server.mqttUrl(), token)) {
            tally.resend(device);
        }
        assertThat(tally.check(api)).isEqualTo(tally.sent());
        return tally;
    }
}
