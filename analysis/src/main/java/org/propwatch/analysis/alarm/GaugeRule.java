package org.propwatch.analysis.alarm;

import java.util.function.Consumer;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;

/** A rule about the health of each instrument in use, whether on a prop or not. */
abstract class GaugeRule implements Rule {
    /** @param name the instrument and where it is, to start a sentence with */
    abstract Finding check(GaugeState gauge, String floor, String subject, String name, SiteState state);

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (PropState prop : state.props()) {
            GaugeState gauge = prop.gauge();
            if (gauge != null && gauge.staleAt() != null) {
                findings.accept(check(
                        gauge,
                        prop.floor(),
                        prop.id(),
                        "Instrument " + gauge.instrument() + " on prop " + prop.id() + " under " + prop.floor(),
                        state));
            }
        }
        for (MovementState movement : state.instruments()) {
            if (movement.gauge().staleAt() != null) {
                findings.accept(check(
                        movement.gauge(),
                        movement.floor(),
                        movement.id(),
                        "Instrument " + movement.id() + " at " + movement.floor(),
                        state));
            }
        }
    }
}
