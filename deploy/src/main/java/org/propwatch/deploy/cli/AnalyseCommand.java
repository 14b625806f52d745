package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Moment;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.text.Stamp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyse",
        aliases = "analyze",
        description = "Works out forces, slab loads and alarms from files of readings.")
final class AnalyseCommand extends Judging {
    @Mixin
    private RecordOptions record = new RecordOptions();

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "A time to give the state at. May be repeated. Default: the last reading.")
    private List<String> times = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        Engine engine = record.engine(err());
        Site site = shownFor(engine.site());
        Peaks peaks = new Peaks();
        Analysis analysis = Analysis.of(
                engine,
                times.stream().map(time -> Stamp.instant(time, site.timezone())).toList(),
                peaks::add);
        Answer verdict = verdict(site, analysis);
        if (json) {
            record Printed(List<SiteState> states, List<AlarmView> alarms) {}
            out().println(Json.indented(new Printed(
                    analysis.states(),
                    analysis.alarms().stream()
                            .map(AlarmView::of)
                            .sorted(AlarmView.NEWEST_FIRST)
                            .toList())));
            conclude(verdict, true);
            return;
        }
        analysis.states().forEach(state -> print(site, state));
        peaks.print(this, site);
        TextTable alarms = table("Raised", "Cleared", "Severity", "Kind", "Message");
        analysis.alarms()
                .forEach(alarm -> alarms.row(
                        site.localTime(alarm.raisedAt()),
                        alarm.clearedAt() == null ? "-" : site.localTime(alarm.clearedAt()),
                        TextTable.words(alarm.severity()),
                        Names.of(alarm.kind()),
                        units().sentence(alarm.message())));
        if (analysis.alarms().isEmpty()) {
            out().println("No alarms in the record.");
        } else {
            alarms.print(out());
        }
        conclude(verdict, false);
    }

    /** The worst of the record: its gravest alarm, or else its gravest answer. */
    private static Answer verdict(Site site, Analysis analysis) {
        Answer answer = analysis.states().stream()
                .map(SiteState::answer)
                .max(Comparator.comparing(Answer::level))
                .orElseThrow();
        Alarm worst = analysis.alarms().stream().min(Alarm.BY_URGENCY).orElse(null);
        long red = analysis.alarms().stream()
                .filter(alarm -> alarm.severity() == Alarm.Severity.RED)
                .count();
        if (worst == null || (red == 0 && answer.level() == Answer.Level.RED)) {
            return new Answer(answer.level(), answer.headline() + ".", answer.detail());
        }
        return new Answer(
                red > 0 ? Answer.Level.RED : Answer.Level.AMBER,
                "Alarms: " + red + " red and " + (analysis.alarms().size() - red) + " amber.",
                "The worst, at " + site.localTime(requireNonNullElse(worst.redAt(), worst.raisedAt())) + ": "
                        + Moment.withoutOrder(worst.message()));
    }

    private void print(Site site, SiteState state) {
        out().println(state.name() + " at " + site.localTime(state.at()) + " (" + state.timezone() + ")");
        say(state.answer().headline() + ". " + state.answer().detail());
        state.notices().forEach(this::say);
        state.punching()
                .forEach(worst -> out().println("Punching of " + worst.floor() + ": use " + TextTable.two(worst.use())
                        + " at " + worst.column() + (worst.known() ? "." : ", or more.")));
        state.happenings().forEach(found -> say("Found, " + TextTable.words(found.status()) + ": " + found.message()));
        out().println();
        TextTable slabs = table(
                "Slab",
                "Zone",
                "Load kN/m²",
                "Low",
                "High",
                "Predicted",
                "Limit",
                "Loading",
                "Cracking",
                "Basis",
                "Verdict");
        state.slabs()
                .forEach(slab -> slabs.row(
                        slab.floor(),
                        slab.zone(),
                        load(slab.loadKpa()),
                        load(slab.lowKpa()),
                        load(slab.highKpa()),
                        load(slab.predictedKpa()),
                        slab.limitKpa() == null ? "not checked" : load(slab.limitKpa()),
                        TextTable.two(slab.loadingFactor()),
                        TextTable.two(slab.crackingFactor()),
                        TextTable.words(slab.basis()),
                        slab.verdict().word()));
        slabs.print(out());
        TextTable props =
                table("Under", "Prop", "Force kN", "Change", "Predicted", "Allowed", "Source", "Gauge", "Verdict");
        state.props().stream()
                .filter(prop -> prop.gauge() != null)
                .forEach(prop -> props.row(
                        prop.floor(),
                        prop.id(),
                        force(prop.forceKn()),
                        force(prop.changeKn()),
                        force(prop.predictedKn()),
                        prop.allowedKn() == null ? "not checked" : force(prop.allowedKn()),
                        TextTable.words(prop.source()),
                        TextTable.words(requireNonNull(prop.gauge()).status()),
                        prop.verdict().word()));
        props.print(out());
    }
}
