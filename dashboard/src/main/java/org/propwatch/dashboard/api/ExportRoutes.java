package org.propwatch.dashboard.api;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Stores;
import org.propwatch.analysis.live.Trends;
import org.propwatch.analysis.site.Pour;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.permit.Permits;
import org.propwatch.dashboard.report.Export;
import org.propwatch.dashboard.report.PourFacts;
import org.propwatch.dashboard.report.PourReport;
import org.propwatch.dashboard.report.Printed;
import org.propwatch.ingest.store.SiteReadings;
import org.propwatch.ingest.text.Csv;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Raw and derived data as CSV and xlsx, and the pour report. */
final class ExportRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(ExportRoutes.class);

    private final Stores stores;
    private final AlarmDesk desk;
    private final Permits permits;
    private final String version;
    private final Path scratch;

    ExportRoutes(Stores stores, AlarmDesk desk, Permits permits, String version, Path scratch) {
        this.stores = stores;
        this.desk = desk;
        this.permits = permits;
        this.version = version;
        this.scratch = scratch;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                        "sites/{site}/readings.csv",
                        Role.VIEWER,
                        call -> csv(call, "readings", readings(call, "true".equals(call.query("units"))))),
                Route.get(
                        "sites/{site}/readings.xlsx",
                        Role.VIEWER,
                        call -> xlsx(call, "readings", readings(call, true))),
                Route.get("sites/{site}/results.csv", Role.VIEWER, call -> csv(call, "results", results(call))),
                Route.get("sites/{site}/results.xlsx", Role.VIEWER, call -> xlsx(call, "results", results(call))),
                Route.get("sites/{site}/report.pdf", Role.VIEWER, this::report));
    }

    private Export readings(Call call, boolean withUnits) {
        SiteReadings readings = stores.readings().of(call.site().id(), true);
        List<String> channels = call.queries("channel").isEmpty()
                ? readings.channels()
                : call.queries("channel").stream().distinct().toList();
        return Export.readings(
                call.site().site(),
                readings.scanWithConflicts(
                        channels, call.timeMs("from", Long.MIN_VALUE), call.timeMs("to", Long.MAX_VALUE)),
                withUnits);
    }

    private Export results(Call call) {
        return Export.results(
                call.site().site(),
                call.site().trendSubjects(),
                trends(call.site(), call.timeMs("from", 0), call.timeMs("to", Long.MAX_VALUE)));
    }

    private static Function<TrendPoint.Subject, List<TrendPoint>> trends(LiveSite site, long fromMs, long toMs) {
        return subject -> site.trend(subject, fromMs, toMs, Trends.MINUTE_MS);
    }

    private static Reply csv(Call call, String name, Export export) {
        return Reply.csv(
                call.site().id() + "-" + name + ".csv", Csv.line(export.header().toArray()), export.csvLines());
    }

    private Reply xlsx(Call call, String name, Export export) {
        Path file = scratch.resolve("export-" + UUID.randomUUID());
        export.writeWorkbook(file, call.site().site().timezone());
        return context -> Reply.describe(
                        context,
                        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
                        call.site().id() + "-" + name + ".xlsx")
                .sendFile(file.toString())
                .eventually(() -> context.vertx().fileSystem().delete(file.toString()));
    }

    private Reply report(Call call) {
        LiveSite site = call.site();
        Pour pour = PlanningRoutes.pour(call);
        if (site.recomputed() != null) {
            throw new Refusal(409, "the site's history is being recomputed. Try again when that has finished");
        }
        Engine engine = site.engine();
        PourFacts.Period period = PourFacts.period(engine, pour, site.now());
        PourFacts facts = PourFacts.of(
                        engine,
                        pour,
                        period,
                        trends(site, period.from().toEpochMilli(), period.to().toEpochMilli()),
                        desk.views(site.id(), site.alarms()),
                        permits.all(site.id()))
                .withLog(site.events());
        return Reply.bytes(
                "application/pdf",
                site.id() + "-" + pour.id() + ".pdf",
                pdf(PourReport.of(facts, version, "version " + site.version(), call.paperUnits())));
    }

    static byte[] pdf(Printed printed) {
        printed.warnings().forEach(LOG::warn);
        return printed.pdf();
    }
}
