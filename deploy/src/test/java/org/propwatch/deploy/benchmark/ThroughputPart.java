package org.propwatch.deploy.benchmark;

import org.propwatch.deploy.harness.Service;

/** The same messages into the peer, into PropWatch's own endpoint, and into PropWatch through the peer's broker. */
final class ThroughputPart implements Part {
    private final Tower tower = Tower.pouring("tower", Tower.Gauge.LOAD_CELL);

    /** @param backlog the first messages after a start */
    private record Rates(Flood.Rate backlog, Flood.Rate warm) {}

    @Override
    public void run(Bench bench) throws Exception {
        Rates peer = peer(bench);
        bench.table().note("Mosquitto, Node-RED and InfluxDB", peer.warm);
        bench.table().note("The same, a backlog after a start", peer.backlog);
        Rates direct = propWatch(bench, 0);
        compare(bench, "Built-in endpoint", direct.warm, peer.warm, 10);
        compare(bench, "The same, a backlog after a start", direct.backlog, peer.backlog, 4);
        if (bench.fullSize()) {
            try (Service broker = Service.mosquitto(bench.folder("broker"))) {
                compare(
                        bench,
                        "Through Mosquitto",
                        propWatch(bench, broker.port, "--broker", broker.url("mqtt")).warm,
                        peer.warm,
                        1);
            }
            try (Service influx = Service.influx(bench.folder("archive"))) {
                bench.table()
                        .note(
                                "Built-in endpoint, archiving as it can",
                                propWatch(bench, 0, "--influx", influx.url("http")).warm);
            }
        }
    }

    private static void compare(Bench bench, String what, Flood.Rate own, Flood.Rate peer, int wanted) {
        double times = own.perSecond() / peer.perSecond();
        bench.table()
                .check(what, Table.format("%s: %.1f times", own, times), wanted + " times the peer", times >= wanted);
    }

    private Rates peer(Bench bench) throws Exception {
        try (Service broker = Service.mosquitto(bench.folder("broker"));
                Service influx = Service.influx(bench.folder("influx"));
                Peer peer = new Peer(bench, broker, influx)) {
            peer.awaitSubscription();
            Flood flood = new Flood(tower, broker.port, "none", peer);
            Rates rates = new Rates(flood.backlog(), bench.measure(flood));
            if (peer.counted() != flood.sent()) {
                throw new IllegalStateException("the peer stored " + peer.counted() + " of " + flood.sent());
            }
            return rates;
        }
    }

    /** @param brokerPort 0 for the built-in endpoint */
    private Rates propWatch(Bench bench, int brokerPort, Object... arguments) throws Exception {
        try (Subject server = new Subject(bench.folder("server"), arguments)) {
            server.running.site(tower.yaml());
            server.start();
            server.commission(tower, tower.props(), System.currentTimeMillis() - 600_000);
            long before = StoredReadings.count(server.running.data);
            Flood flood = brokerPort == 0
                    ? new Flood(tower, server.mqttPort(), server.deviceToken(tower), server)
                    : new Flood(tower, brokerPort, "none", server);
            Rates rates = new Rates(flood.backlog(), bench.measure(flood));
            server.checkIsWatching(tower);
            StoredReadings.check(server.running.data, before + flood.sent());
            return rates;
        }
    }
}
