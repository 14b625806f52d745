package org.propwatch.dashboard.notify;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.SiteListener;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.json.Json;

/** Works out each site's status for sirens and beacons, and passes it on when it changes and twice a minute besides. */
public final class Beacon implements SiteListener {
    private static final long REPEAT_NS = TimeUnit.SECONDS.toNanos(30);

    /** @param sound whether a red alarm is active that nobody has acknowledged or shelved */
    record Status(
            String site,
            Answer.Level level,
            String headline,
            String detail,
            boolean sound,
            boolean rehearsal,
            Instant at) {}

    private record Sent(List<Object> gist, long atNs) {}

    private final Sites sites;
    private final AlarmDesk desk;
    private final BiConsumer<String, String> publish;
    private final Map<String, Sent> sent = new HashMap<>();

    /** @param publish is given a site and its status as JSON */
    public Beacon(Sites sites, AlarmDesk desk, BiConsumer<String, String> publish) {
        this.sites = sites;
        this.desk = desk;
        this.publish = publish;
        sites.listen(this);
        desk.listen((site, alarm) -> refresh(site));
    }

    public void refresh(String site) {
        sites.find(site).map(LiveSite::lastState).ifPresent(this::state);
    }

    @Override
    public synchronized void state(SiteState state) {
        boolean sound = sites.find(state.site()).stream()
                .flatMap(site -> site.alarms().stream())
                .anyMatch(alarm -> alarm.clearedAt() == null
                        && desk.view(state.site(), alarm).isSounding());
        Answer answer = state.answer();
        Sent now = new Sent(List.of(answer.level(), answer.headline(), sound), System.nanoTime());
        Sent before = sent.get(state.site());
        if (before == null || !before.gist.equals(now.gist) || now.atNs - before.atNs > REPEAT_NS) {
            sent.put(state.site(), now);
            publish.accept(
                    state.site(),
                    Json.of(new Status(
                            state.site(),
                            answer.level(),
                            answer.headline(),
                            answer.detail(),
                            sound,
                            state.rehearsal(),
                            state.at())));
        }
    }
}
