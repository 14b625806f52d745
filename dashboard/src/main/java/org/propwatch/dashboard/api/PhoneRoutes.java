package org.propwatch.dashboard.api;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Caller;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.NotifyVerticle;
import org.propwatch.dashboard.notify.Outbox;
import org.propwatch.dashboard.notify.Phones;
import org.propwatch.dashboard.notify.Recipients;

/** Turning Web Push on and off for one's own browsers. */
final class PhoneRoutes {
    record Own(String publicKey, List<Phones.Phone> phones) {}

    private final Recipients recipients;
    private final Phones phones;
    private final Outbox outbox;
    private final NotifyVerticle notify;

    PhoneRoutes(Recipients recipients, Outbox outbox, NotifyVerticle notify) {
        this.recipients = recipients;
        this.outbox = outbox;
        this.notify = notify;
        phones = recipients.phones();
    }

    List<Route> routes() {
        return List.of(
                Route.get("phones", Role.VIEWER, this::own),
                Route.post("phones", Role.VIEWER, this::add),
                Route.delete("phones/{id}", Role.VIEWER, this::remove),
                Route.post("phones/{id}/test", Role.VIEWER, this::test));
    }

    private Own own(Call call) {
        long account = call.account().id();
        return new Own(
                phones.publicKey(),
                phones.all().stream()
                        .filter(phone -> phone.account() == account)
                        .toList());
    }

    /** The body is the browser's subscription as it gives it, with a severity. */
    private Reply add(Call call) {
        JsonObject keys = call.json().getValue("keys") instanceof JsonObject given ? given : new JsonObject();
        Alarm.Severity severity = call.text("severity").isEmpty()
                ? Alarm.Severity.AMBER
                : Names.pick("severity", call.text("severity"), List.of(Alarm.Severity.values()), Names::of);
        return Reply.json(
                201,
                phones.add(
                        call.account(),
                        call.text("endpoint"),
                        String.valueOf(keys.getValue("p256dh")),
                        String.valueOf(keys.getValue("auth")),
                        severity,
                        call.request().authority().host()));
    }

    private Map<String, Long> remove(Call call) {
        Phones.Phone phone = phone(call);
        phones.remove(phone, call.who(), "turned off");
        return Map.of("id", phone.id());
    }

    private Reply test(Call call) {
        long id = outbox.addTest(recipients.find(phone(call).name()).orElseThrow(), call.who());
        notify.wake();
        return Reply.json(202, Map.of("id", id));
    }

    /** One's own, or anyone's for an admin of every site. */
    private Phones.Phone phone(Call call) {
        return phones.all().stream()
                .filter(phone -> String.valueOf(phone.id()).equals(call.path("id"))
                        && (call.caller().may(Role.ADMIN, Caller.EVERY_SITE)
                                || phone.account() == call.account().id()))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("phone", call.path("id")));
    }
}
