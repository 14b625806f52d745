package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Handset;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;

/** Web Push, to a push service on loopback. */
class PushTest {
    private static final Instant NOW = Instant.parse("2026-02-02T10:00:00Z");
    private final Receiver service = new Receiver();
    private Hosted hosted;
    private String[] owner;

    @BeforeEach
    void start(@TempDir Path folder) {
        hosted = new Hosted(folder, Hut.yaml("hut") + "limits: {stale_after_s: 1e7}\n")
                .at(NOW)
                .start();
        hosted.api("hut").ok("POST", "messages?device=node", Hut.forces(NOW.minusSeconds(1), 5));
        owner = hosted.signIn("manager", "*", "admin");
    }

    @AfterEach
    void stop() {
        hosted.close();
        service.close();
    }

    private HttpResponse<String> send(String method, String path, Object body, String[] who) {
        return new Api(hosted.url(), null, "hut").send(method, "/api/v1/" + path, body, who);
    }

    private void subscribe() {
        assertThat(send(
                                "POST",
                                "phones",
                                Handset.subscription(service.url("/push/1")).put("severity", "red"),
                                owner)
                        .statusCode())
                .isEqualTo(201);
    }

    @Test
    void theHandsetReadsTheExampleInRfc8291() {
        assertThat(Handset.decrypt(Handset.decode(
                        "DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A_"
                                + "yl95bQpu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN")))
                .isEqualTo("When I grow up, I want to be a watermelon");
    }

    @Test
    void anAlarmIsEncryptedAndSignedWithAKeyThatOutlastsARestart() {
        String key = new JsonObject(send("GET", "phones", null, owner).body()).getString("public_key");
        subscribe();
        hosted.restart().api("hut").ok("POST", "messages?device=node", Hut.forces(NOW, 80));
        Needs.soon(() -> assertThat(service.requests).isNotEmpty());

        Receiver.Request pushed = service.requests.get(0);
        JsonObject message = new JsonObject(Handset.decrypt(pushed.bytes()));
        assertThat(message.getString("text")).contains("A under L2 carries 80.0 kN");
        assertThat(message.getBoolean("urgent")).isTrue();
        assertThat(pushed.headers().getFirst("Content-Encoding")).isEqualTo("aes128gcm");
        assertThat(pushed.headers().getFirst("Urgency")).isEqualTo("high");
        assertThat(pushed.headers().getFirst("TTL")).isEqualTo("86400");
        JsonObject claims = Handset.claims(pushed.headers().getFirst("Authorization"), key);
        assertThat(claims.getString("aud")).isEqualTo(service.url(""));
        assertThat(claims.getString("sub")).startsWith("https://");
        // RFC 8292, section 2: no more than 24 hours ahead.
        assertThat(Instant.ofEpochSecond(claims.getLong("exp")))
                .isBetween(Instant.now(), Instant.now().plus(Duration.ofHours(24)));
    }

    @Test
    void aSubscriptionThatHasEndedIsRemovedAndRecorded() {
        subscribe();
        service.answers = request -> new Receiver.Answer(410, "");
        hosted.api("hut").ok("POST", "messages?device=node", Hut.forces(NOW, 80));
        Needs.soon(() -> assertThat(hosted.api("").ok("GET", "/api/v1/record", null))
                .contains("the phone no longer takes messages"));
        assertThat(new JsonObject(send("GET", "phones", null, owner).body()).getJsonArray("phones"))
                .isEmpty();
    }

    @Test
    void onlyAnAdminMayNameAMachineAndNobodyMayTouchAnothersPhone() {
        subscribe();
        String[] viewer = hosted.signIn("visitor", "hut", "viewer");
        assertThat(send("POST", "phones", Handset.subscription(service.url("/other")), viewer)
                        .body())
                .contains("endpoint should be");
        assertThat(send("DELETE", "phones/1", null, viewer).statusCode()).isEqualTo(404);
        assertThat(send(
                                "POST",
                                "phones",
                                Handset.subscription(service.url("/other"))
                                        .put("keys", JsonObject.of("p256dh", "x", "auth", "y")),
                                owner)
                        .body())
                .contains("keys should have p256dh and auth");
    }
}
