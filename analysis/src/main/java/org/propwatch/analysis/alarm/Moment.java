package org.propwatch.analysis.alarm;

import java.util.Arrays;
import java.util.List;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.Internal;

/** Where the work has got to, which decides what a red alarm asks for. */
@Internal
public enum Moment {
    BEFORE_THE_POUR("Keep people clear, and do not pour."),
    DURING_THE_POUR("Stop the pour."),
    AFTER_THE_POUR("Keep people clear.");

    private final String order;

    Moment(String order) {
        this.order = order;
    }

    /** A pour that the gauges show is going on, whether or not it is logged. */
    public static Moment of(SiteState state) {
        List<PourState> planned = state.pours().stream()
                .filter(pour -> pour.phase() == PourState.Phase.PLANNED)
                .toList();
        boolean found = state.happenings().stream()
                .anyMatch(each -> each.kind() == Happening.Kind.POUR
                        && planned.stream().anyMatch(pour -> pour.id().equals(each.pour())));
        if (found || state.pours().stream().anyMatch(pour -> pour.phase() == PourState.Phase.POURING)) {
            return DURING_THE_POUR;
        }
        return state.floors().stream()
                        .anyMatch(floor -> floor.standing()
                                && planned.stream()
                                        .anyMatch(pour -> pour.supportedBy().equals(floor.id())))
                ? BEFORE_THE_POUR
                : AFTER_THE_POUR;
    }

    /** By the log alone. */
    public static Moment of(Site site, Stage stage) {
        if (stage.underWay().stream().anyMatch(log -> log.endMs() == null)) {
            return DURING_THE_POUR;
        }
        return site.pours().stream()
                        .anyMatch(pour -> stage.of(pour) == null
                                && !stage.isStruck(pour)
                                && !site.below(pour.floor()).ground()
                                && stage.isStanding(site.below(pour.floor())))
                ? BEFORE_THE_POUR
                : AFTER_THE_POUR;
    }

    /** The sentence that a red alarm starts with. */
    String order() {
        return order;
    }

    /** An alarm's message, with the order of this moment in place of the one that it was raised with. */
    public String reword(String message) {
        String finding = withoutOrder(message);
        return finding.equals(message) ? message : order + " " + finding;
    }

    public static String withoutOrder(String message) {
        return Arrays.stream(values())
                .filter(moment -> message.startsWith(moment.order + " "))
                .map(moment -> message.substring(moment.order.length() + 1))
                .findFirst()
                .orElse(message);
    }
}
