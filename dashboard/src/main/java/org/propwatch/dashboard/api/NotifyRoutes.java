package org.propwatch.dashboard.api;

import io.vertx.core.json.JsonArray;
import java.util.List;
import java.util.Map;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.NotifySettings;
import org.propwatch.dashboard.notify.NotifyVerticle;
import org.propwatch.dashboard.notify.Outbox;
import org.propwatch.dashboard.notify.Recipients;
import org.propwatch.ingest.reading.BadInputException;

/** Who is told of alarms, and how delivery is going. */
final class NotifyRoutes {
    /**
     * @param recipients those set in the dashboard, with the keys that they have in the config file
     * @param configured those in the config file, without their addresses
     */
    record Settings(
            List<?> recipients,
            List<Map<String, Object>> configured,
            String webhookSecret,
            boolean email,
            boolean sms,
            List<Outbox.Item> messages) {}

    private final Recipients recipients;
    private final Outbox outbox;
    private final NotifyVerticle notify;
    private final NotifySettings settings;

    NotifyRoutes(Recipients recipients, Outbox outbox, NotifyVerticle notify, NotifySettings settings) {
        this.recipients = recipients;
        this.outbox = outbox;
        this.notify = notify;
        this.settings = settings;
    }

    List<Route> routes() {
        return List.of(
                Route.get("notify", Role.ADMIN, this::settings),
                Route.put("notify", Role.ADMIN, this::replace),
                Route.post("notify/test", Role.ADMIN, this::test));
    }

    private Settings settings(Call call) {
        PeopleRoutes.serverAdmin(call);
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
                settings.smtp() != null,
                settings.sms() != null,
                outbox.recent(100));
    }

    private Settings replace(Call call) {
        if (!(PeopleRoutes.serverAdmin(call).json().getValue("recipients") instanceof JsonArray list)) {
            throw new BadInputException("recipients should be a list");
        }
        recipients.replace(list.encode(), call.who());
        return settings(call);
    }

    private Reply test(Call call) {
        String name = PeopleRoutes.serverAdmin(call).text("name");
        long id = outbox.addTest(
                recipients.find(name).orElseThrow(() -> Refusal.notFound("recipient", name)), call.who());
        notify.wake();
        return Reply.json(202, Map.of("id", id));
    }
}
