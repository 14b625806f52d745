package org.propwatch.dashboard.api;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.Carriers;
import org.propwatch.dashboard.notify.NotifyVerticle;
import org.propwatch.dashboard.notify.Outbox;
import org.propwatch.dashboard.notify.Recipient;
import org.propwatch.dashboard.notify.Recipients;
import org.propwatch.ingest.reading.BadInputException;

/** Who is told of alarms, and how delivery is going. */
final class NotifyRoutes {
    private static final int TEST_WITHIN_S = 30;

    /**
     * @param recipients those set in the dashboard, with the keys that they have in the config file
     * @param configured those in the config file, without their addresses
     * @param sending as in {@link Carriers#shown}, and {@code fixed} as in {@link Carriers#fixed}
     */
    record Settings(
            List<?> recipients,
            List<Map<String, Object>> configured,
            String webhookSecret,
            boolean email,
            boolean sms,
            List<Outbox.Item> messages,
            Map<String, Object> sending,
            List<String> fixed,
            List<Map<String, Object>> phones) {}

    private final Recipients recipients;
    private final Outbox outbox;
    private final NotifyVerticle notify;

    NotifyRoutes(Recipients recipients, Outbox outbox, NotifyVerticle notify) {
        this.recipients = recipients;
        this.outbox = outbox;
        this.notify = notify;
    }

    List<Route> routes() {
        return List.of(
                Route.get("notify", Role.ADMIN, this::settings),
                Route.put("notify", Role.ADMIN, this::replace),
                Route.put("notify/sending", Role.ADMIN, this::setSending),
                Route.post("notify/sending/test", Role.ADMIN, this::trySending),
                Route.post("notify/test", Role.ADMIN, this::test));
    }

    private Settings settings(Call call) {
        PeopleRoutes.serverAdmin(call);
        Carriers carriers = notify.carriers();
        return new Settings(
                new JsonArray(recipients.json()).getList(),
                recipients.configured().stream()
                        .map(each -> Map.<String, Object>of(
                                "name",
                                each.name(),
                                "channel",
                                each.channel(),
                                "severity",
                                each.severity(),
                                "sites",
                                each.sites()))
                        .toList(),
                recipients.webhookSecret(),
                carriers.now().smtp() != null,
                carriers.now().sms() != null,
                outbox.recent(100),
                carriers.shown(),
                carriers.fixed(),
                recipients.phones().all().stream()
                        .map(phone -> Map.<String, Object>of(
                                "id", phone.id(), "name", phone.name(), "severity", phone.severity()))
                        .toList());
    }

    private Settings replace(Call call) {
        if (!(PeopleRoutes.serverAdmin(call).json().getValue("recipients") instanceof JsonArray list)) {
            throw new BadInputException("recipients should be a list");
        }
        recipients.replace(list.encode(), call.who());
        return settings(call);
    }

    private Settings setSending(Call call) {
        notify.carriers().change(PeopleRoutes.serverAdmin(call).json(), call.who());
        notify.wake();
        return settings(call);
    }

    /** Waits for the mail server or gateway, so that its own words can be shown. */
    private Map<String, String> trySending(Call call) {
        String key = PeopleRoutes.serverAdmin(call).text("sms").isEmpty() ? "email" : "sms";
        Recipient to = Field.readJson(
                        JsonObject.of("name", "test", key, call.text(key)).encode(), "the test", Recipient::readAll)
                .get(0);
        try {
            notify.test(to, call.who())
                    .timeout(TEST_WITHIN_S, TimeUnit.SECONDS)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
            return Map.of("sent_to", to.address());
        } catch (CompletionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new Refusal(
                    502,
                    "it was not sent: "
                            + (cause instanceof TimeoutException ? "there was no answer in time" : cause.getMessage()));
        }
    }

    private Reply test(Call call) {
        String name = PeopleRoutes.serverAdmin(call).text("name");
        long id = outbox.addTest(
                recipients.find(name).orElseThrow(() -> Refusal.notFound("recipient", name)), call.who());
        notify.wake();
        return Reply.json(202, Map.of("id", id));
    }
}
