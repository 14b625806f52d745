package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.predict.WhatIf;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.text.Numbers;

/** One pour by every method, side by side. */
record MethodsTable(Reporting to, Site site, Pour pour) {
    void print(List<WhatIf.Outcome> outcomes) {
        List<Prediction> predictions = outcomes.stream()
                .map(WhatIf.Outcome::prediction)
                .filter(Objects::nonNull)
                .toList();
        if (!predictions.isEmpty() && !predictions.get(0).slabs().isEmpty()) {
            slabs(predictions);
            props(predictions);
        }
        predictions.forEach(each -> each.checks().stream()
                .filter(Check::isChecked)
                .findFirst()
                .ifPresent(check -> to.say("Governing by " + each.method()
                        + (check.fails() ? ", and FAILS" + over(check) : "") + ": " + check.inFull())));
        outcomes.stream()
                .filter(outcome -> !outcome.method().equals(MethodName.SUPPLIED.label())
                        || !pour.predictedKn().isEmpty())
                .map(WhatIf.Outcome::refusal)
                .filter(Objects::nonNull)
                .forEach(refusal -> to.say(refusal.replace(" Choose another method", "")));
        predictions.stream().flatMap(each -> each.notes().stream()).distinct().forEach(note -> to.say("Note: " + note));
        to.say("");
    }

    private void slabs(List<Prediction> predictions) {
        TextTable slabs = to.table(line(List.of("Slab, kN/m²", "Zone", "Limit"), predictions, Prediction::method));
        List<Prediction.Slab> rows = predictions.get(0).slabs();
        IntStream.range(0, rows.size())
                .forEach(i -> slabs.row(line(
                        List.of(
                                rows.get(i).floor(),
                                rows.get(i).zone(),
                                to.load(rows.get(i).limitKpa())),
                        predictions,
                        each -> (isOver(each.slabs().get(i)) ? "OVER " : "")
                                + to.load(each.slabs().get(i).loadKpa()))));
        slabs.print(to.out());
    }

    private void props(List<Prediction> predictions) {
        TextTable props = to.table(line(List.of("Heaviest prop, kN", "Allowed"), predictions, Prediction::method));
        predictions.get(0).props().stream()
                .collect(Collectors.toMap(
                        Prediction.Prop::floor,
                        prop -> to.force(prop.allowedKn()),
                        (first, same) -> first,
                        LinkedHashMap::new))
                .forEach((floor, allowed) -> props.row(
                        line(List.of("under " + floor, allowed), predictions, each -> heaviest(each, floor))));
        props.print(to.out());
    }

    /** A prop is checked for its design force, which may be more than the method predicts. */
    private String heaviest(Prediction prediction, String floor) {
        List<Prediction.Prop> level = prediction.props().stream()
                .filter(prop -> prop.floor().equals(floor))
                .toList();
        String force = to.force(
                level.stream().mapToDouble(Prediction.Prop::forceKn).max().orElseThrow());
        return level.stream()
                .filter(Prediction.Prop::overloaded)
                .max(Comparator.comparingDouble(Prediction.Prop::designKn))
                .map(prop -> prop.forceKn() <= requireNonNull(prop.allowedKn())
                        ? "(OVER at " + to.force(prop.designKn()) + ") " + force
                        : "OVER " + force)
                .orElse(force);
    }

    /** While its strength is unknown, a slab's limit is at most its service load. */
    private boolean isOver(Prediction.Slab slab) {
        return slab.withinLimit() != null
                ? !slab.withinLimit()
                : slab.loadKpa() > site.floor(slab.floor()).serviceKpa();
    }

    private static String[] line(List<String> first, List<Prediction> predictions, Function<Prediction, String> cell) {
        return Stream.concat(first.stream(), predictions.stream().map(cell)).toArray(String[]::new);
    }

    /** Rounded up, since a check that only just fails can print the same figure as its limit. */
    private static String over(Check check) {
        return " by " + Numbers.format(Math.ceil(1000 * (Objects.requireNonNull(check.use()) - 1)) / 10) + "%";
    }
}
