package org.propwatch.analysis.live.loop;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores each change to a site's alarms and tells the listeners of it, in order. Safe to use from any thread. */
public final class AlarmAnnouncer {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmAnnouncer.class);

    final AlarmTracker tracker;

    private final String site;
    private final SiteStorage storage;
    private final Consumer<Alarm> listener;
    private final Queue<AlarmTracker.Change> untold = new ConcurrentLinkedQueue<>();
    private final List<AlarmTracker.Change> unsaved = new ArrayList<>();
    private volatile List<Alarm> told;

    public AlarmAnnouncer(String site, SiteStorage storage, Consumer<Alarm> listener) {
        this.site = site;
        this.storage = storage;
        this.listener = listener;
        tracker = new AlarmTracker(storage.loadAlarms(), untold::add);
        told = tracker.all();
    }

    /** Every alarm as last told. Does not block. */
    public List<Alarm> alarms() {
        return told;
    }

    /** Marks alarms as ended by what somebody did, so that they will not pass for an all-clear. */
    public void end(List<Alarm> alarms, String what, String who, String reason, Instant at) {
        Alarm.Ending ending =
                new Alarm.Ending(what + " (" + who + (reason.isBlank() ? "" : ": " + reason.strip()) + ")", at);
        alarms.forEach(alarm -> tracker.end(alarm, ending));
        announce();
    }

    /** Floors that have been given new ids keep their alarms. */
    public void rename(Map<String, String> floors) {
        tracker.rename(floors);
    }

    /** People are told of an alarm even if the disk will not take it; it is then stored when the disk will. */
    public synchronized void announce() {
        if (untold.isEmpty()) {
            return;
        }
        List<AlarmTracker.Change> news = new ArrayList<>();
        List<Alarm> all;
        synchronized (tracker) {
            news.addAll(untold);
            untold.clear();
            all = tracker.all();
        }
        unsaved.addAll(news);
        save();
        List<Alarm> before = told;
        told = all;
        news.stream()
                .filter(change -> change.type() != AlarmTracker.Change.Type.CALM
                        || hasNewCause(change.tracked().alarm(), before))
                .forEach(change -> listener.accept(change.tracked().alarm()));
    }

    /** Pages group alarms by their cause. */
    private static boolean hasNewCause(Alarm alarm, List<Alarm> before) {
        String cause = alarm.cause();
        return cause != null
                && before.stream().noneMatch(old -> old.id().equals(alarm.id()) && cause.equals(old.cause()));
    }

    /** Returns whether every change that has been told is now stored. */
    synchronized boolean save() {
        try {
            if (!unsaved.isEmpty()) {
                storage.saveAlarms(unsaved);
                unsaved.clear();
            }
        } catch (StoreException e) {
            LOG.warn("Alarms of site {} are not stored yet: {}", site, e.getMessage());
        }
        return unsaved.isEmpty();
    }
}
