package org.propwatch.dashboard.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.Recipients;
import org.propwatch.dashboard.permit.Permit;
import org.propwatch.dashboard.permit.PermitChecks;
import org.propwatch.dashboard.permit.Permits;

/** Checking for, signing and listing permits. */
final class PermitRoutes {
    record Signed(@JsonUnwrapped Permit permit, boolean expired) {}

    private final Permits permits;
    private final AlarmDesk desk;
    private final Recipients recipients;

    PermitRoutes(Permits permits, AlarmDesk desk, Recipients recipients) {
        this.recipients = recipients;
        this.permits = permits;
        this.desk = desk;
    }

    List<Route> routes() {
        return List.of(
                Route.get("sites/{site}/permits", Role.VIEWER, this::list),
                Route.get(
                        "sites/{site}/readiness",
                        Role.VIEWER,
                        call -> checks(call, call.site().now())
                                .of(kind(call.requiredQuery("kind")), call.requiredQuery("subject"))),
                Route.post("sites/{site}/permits", Role.ENGINEER, this::sign));
    }

    private List<Signed> list(Call call) {
        Instant now = call.site().now();
        return permits.all(call.site().id()).stream()
                .map(permit -> new Signed(permit, permit.hasExpired(now)))
                .toList();
    }

    private Reply sign(Call call) {
        if (!call.caller().person()) {
            throw new Refusal(403, "a permit is signed by a named account, not a token. Sign in");
        }
        Instant now = call.site().now();
        Permit.Kind kind = kind(call.text("kind"));
        String subject = call.text("subject");
        Permit permit = permits.sign(
                call.site().id(),
                kind,
                subject,
                checks(call, now).of(kind, subject),
                call.text("reason").strip(),
                call.who(),
                now);
        return Reply.json(201, new Signed(permit, false));
    }

    private PermitChecks checks(Call call, Instant now) {
        return new PermitChecks(
                call.site().engine(),
                now,
                desk.views(call.site().id(), call.site().alarms()),
                recipients.toldAtOnce(call.site().id()));
    }

    private static Permit.Kind kind(String name) {
        return Names.pick("kind of permit", name, List.of(Permit.Kind.values()), Names::of);
    }
}
