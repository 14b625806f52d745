package org.propwatch.deploy.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A tower's loggers and its open pages. Each bay has a logger that reads its 18 props once a second. In each second of trouble two
 * lower props are overloaded, and one bay's upper props lose their load for three seconds, which overloads its slab.
 */
final class BusySite implements AutoCloseable {
    static final int PAGES = 20;
    static final int BAYS = Tower.BAYS_X * Tower.BAYS_Y;
    static final int CALM = -1;
    private static final int LOST_FOR_S = 3;

    /** Where the times to alarm go. */
    record Times(Samples prop, Samples slab) {
        Times() {
            this(new Samples(), new Samples());
        }
    }

    private final Tower tower;
    private final List<List<Tower.Prop>> bays;
    private final List<Sender> loggers = new ArrayList<>();
    private final List<Page> pages = new ArrayList<>();
    private final Provoked provoked = new Provoked(PAGES);
    private final SplittableRandom noise = new SplittableRandom(1);

    BusySite(Tower tower, List<Tower.Prop> props, Subject server) throws Exception {
        this.tower = tower;
        Map<String, List<Tower.Prop>> byBay =
                props.stream().collect(Collectors.groupingBy(Tower.Prop::bay, LinkedHashMap::new, Collectors.toList()));
        bays = List.copyOf(byBay.values());
        String token = server.deviceToken(tower);
        for (int bay = 0; bay < BAYS; bay++) {
            loggers.add(new Sender(server.mqttPort(), "logger-" + bay, token));
        }
        for (int page = 0; page < PAGES; page++) {
            pages.add(new Page(server.httpPort(), tower.id(), server.adminToken(), provoked::shown));
        }
    }

    /**
     * Takes one bay's readings.
     *
     * @param second since the trouble began, or {@link #CALM}
     * @return how many seconds' messages its logger now has unacknowledged
     */
    int read(int bay, int second, Times times) throws IOException {
        long nowMs = System.currentTimeMillis();
        // Bays take their turns in steps of 11, so that one that has lost its props is seldom beside another.
        int sinceLost = second == CALM ? BAYS : Math.floorMod(second - 11 * bay, BAYS);
        boolean lost = sinceLost < LOST_FOR_S && sinceLost <= second;
        List<Tower.Prop> props = bays.get(bay);
        List<Tower.Prop> lower =
                props.stream().filter(prop -> prop.floor().equals(Tower.LOWER)).toList();
        Tower.Prop overloaded = sinceLost == 10 || sinceLost == 20 ? lower.get(second % lower.size()) : null;
        if (sinceLost == 0) {
            provoked.expect("slab_overload", Tower.UPPER, props.get(0).bay(), nowMs, times.slab);
        }
        if (overloaded != null) {
            provoked.expect("prop_overload", Tower.LOWER, overloaded.position(), nowMs, times.prop);
        }
        for (Tower.Prop prop : props) {
            double forceKn = prop.equals(overloaded)
                    ? Tower.ALLOWED_KN + 2
                    : lost && prop.floor().equals(Tower.UPPER) ? 0.5 : prop.forceKn();
            loggers.get(bay).publish(tower.topic(prop), tower.payload(nowMs, forceKn + noise.nextDouble(-0.2, 0.2)));
        }
        loggers.get(bay).flush(Integer.MAX_VALUE);
        return (int) Math.ceil(loggers.get(bay).inFlight() / (double) props.size());
    }

    void forgetAlarms() {
        provoked.forget();
    }

    int missingAlarms() {
        return provoked.missing();
    }

    long closedPages() {
        return pages.stream().filter(page -> !page.isOpen()).count();
    }

    @Override
    public void close() throws IOException {
        for (Page page : pages) {
            page.close();
        }
        for (Sender logger : loggers) {
            logger.flush(0);
            logger.close();
        }
    }
}
