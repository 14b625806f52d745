package org.propwatch.analysis.live;

import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.state.SiteState;

/** Hears of every new state and every change to an alarm, on the site's own thread. It should be quick. */
public interface SiteListener {
    default void started(String site) {}

    default void state(SiteState state) {}

    default void alarm(String site, Alarm alarm) {}
}
