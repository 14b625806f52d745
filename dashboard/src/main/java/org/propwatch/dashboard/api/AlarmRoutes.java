package org.propwatch.dashboard.api;

import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Csv;
import org.propwatch.ingest.text.Stamp;

/** Listing and answering alarms, and the record of what was done. */
final class AlarmRoutes {
    private static final int PAGE = 1000;

    private final AlarmDesk desk;
    private final Logbook logbook;

    AlarmRoutes(AlarmDesk desk, Logbook logbook) {
        this.desk = desk;
        this.logbook = logbook;
    }

    List<Route> routes() {
        return List.of(
                Route.get("sites/{site}/alarms", Role.VIEWER, this::list),
                Route.post("sites/{site}/alarms/acknowledge", Role.ENGINEER, this::acknowledgeMany),
                Route.post("sites/{site}/alarms/{id}/acknowledge", Role.ENGINEER, this::acknowledge),
                Route.post("sites/{site}/alarms/{id}/shelve", Role.ENGINEER, this::shelve),
                Route.post(
                        "sites/{site}/alarms/{id}/unshelve",
                        Role.ENGINEER,
                        call -> desk.unshelve(call.site().id(), alarm(call), call.who())),
                Route.get(
                        "sites/{site}/record",
                        Role.VIEWER,
                        call -> record(call, call.site().id()).stream()
                                .map(entry -> RecordLine.of(entry, call.site().site()))
                                .toList()),
                Route.get("sites/{site}/record.csv", Role.VIEWER, this::export),
                Route.get("record", Role.ADMIN, call -> record(PeopleRoutes.serverAdmin(call), "")));
    }

    private Reply list(Call call) {
        boolean openOnly = "true".equals(call.query("open"));
        List<AlarmView> all = desk.views(call.site().id(), call.site().alarms()).stream()
                .filter(alarm -> !openOnly || alarm.isOpen())
                .toList();
        long limit = call.whole("limit", 1, 10 * PAGE, PAGE);
        long offset = call.whole("offset", 0, Integer.MAX_VALUE, 0);
        Map<String, String> headers = new HashMap<>(Map.of("X-Total-Count", String.valueOf(all.size())));
        if (offset + limit < all.size()) {
            headers.put(
                    "Link",
                    "<?limit=" + limit + "&offset=" + (offset + limit) + (openOnly ? "&open=true" : "")
                            + ">; rel=\"next\"");
        }
        return Reply.json(200, all.stream().skip(offset).limit(limit).toList(), headers, call.units());
    }

    /** A page says which severity it showed, so that an alarm which has just turned red is not acknowledged unseen. */
    private AlarmView acknowledge(Call call) {
        return desk.acknowledge(
                call.site().id(),
                asShown(alarm(call), call.text("severity")),
                call.text("note").strip(),
                call.who());
    }

    /** All of them or none. */
    private List<AlarmView> acknowledgeMany(Call call) {
        if (!(call.json().getValue("alarms") instanceof JsonObject shown) || shown.isEmpty()) {
            throw new BadInputException(
                    "alarms should give each alarm's id and the severity that was seen, as in {\"17\": \"red\"}");
        }
        return desk.acknowledge(
                call.site().id(),
                shown.stream()
                        .map(each -> asShown(alarm(call, each.getKey()), String.valueOf(each.getValue())))
                        .toList(),
                call.text("note").strip(),
                call.who());
    }

    private static Alarm asShown(Alarm alarm, String severity) {
        if (!severity.isEmpty() && !severity.equals(Names.of(alarm.severity()))) {
            throw new Refusal(409, "the alarm is now " + Names.of(alarm.severity()) + ": " + alarm.message());
        }
        return alarm;
    }

    private AlarmView shelve(Call call) {
        Alarm alarm = alarm(call);
        if (call.text("until").isEmpty()) {
            throw new BadInputException("shelving needs an end time, in until");
        }
        return desk.shelve(
                call.site().id(),
                alarm,
                Stamp.instant(call.text("until"), call.site().site().timezone()),
                call.text("reason").strip(),
                call.who());
    }

    private static Alarm alarm(Call call) {
        return alarm(call, call.path("id"));
    }

    private static Alarm alarm(Call call, String id) {
        return call.site().alarms().stream()
                .filter(alarm -> alarm.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("alarm", id));
    }

    private List<Logbook.Entry> record(Call call, String site) {
        return logbook.before(site, call.whole("before", 1, Long.MAX_VALUE, Long.MAX_VALUE), (int)
                call.whole("limit", 1, 10 * PAGE, PAGE));
    }

    private Reply export(Call call) {
        String site = call.site().id();
        Iterator<String> lines = Stream.iterate(
                        logbook.before(site, Long.MAX_VALUE, PAGE),
                        page -> !page.isEmpty(),
                        page -> logbook.before(site, page.get(page.size() - 1).id(), PAGE))
                .flatMap(List::stream)
                .map(entry ->
                        Csv.line(entry.id(), entry.at(), entry.who(), entry.kind(), entry.subject(), entry.text()))
                .iterator();
        return Reply.csv(site + "-record.csv", "id,time,who,kind,subject,text\n", lines);
    }
}
