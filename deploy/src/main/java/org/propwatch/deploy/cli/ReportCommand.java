package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.Trends;
import org.propwatch.analysis.site.Pour;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.report.PourFacts;
import org.propwatch.dashboard.report.PourReport;
import org.propwatch.deploy.server.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "report", description = "Writes the report of a pour as a PDF.")
final class ReportCommand extends Judging {
    @Mixin
    private RecordOptions record = new RecordOptions();

    @Option(names = "--pour", required = true, paramLabel = "ID")
    private String pour = "";

    @Option(names = "--out", required = true, paramLabel = "FILE.pdf")
    private Path pdf = Path.of("");

    @Override
    public void run() {
        Engine engine = record.engine(err());
        shownFor(engine.site());
        Pour chosen = engine.site().pour(pour);
        PourFacts.Period period = PourFacts.period(engine, chosen, Analysis.lastReading(engine));
        Map<TrendPoint.Subject, Map<Long, TrendPoint>> minutes = new HashMap<>();
        Analysis analysis = Analysis.of(
                engine,
                List.of(),
                state -> TrendPoint.of(
                        state,
                        (subject, point) -> minutes.computeIfAbsent(subject, key -> new TreeMap<>())
                                .merge(point.timeMs() / Trends.MINUTE_MS, point, TrendPoint::merge)));
        PourFacts facts = PourFacts.of(
                engine,
                chosen,
                period,
                subject -> List.copyOf(minutes.getOrDefault(subject, Map.of()).values()),
                analysis.alarms().stream().map(AlarmView::of).toList(),
                List.of());
        write(pdf, PourReport.of(facts, Server.version(), Output.identify(record.site), units()));
        out().println(pdf);
        conclude(PourReport.verdict(facts), true);
    }
}
