package org.propwatch.deploy.benchmark;

import org.propwatch.deploy.harness.Service;

/** The same messages into the peer, into PropWatch's own endpoint, and into PropWatch through the peer's broker. */
final class ThroughputPart implements Part {
    private final Tower tower = Tower.pouring("tower", Tower.Gauge.LOAD_CELL);

    @Override
    public void run(Bench bench) throws Exception {
        Flood.Rate peer = peer(bench);
        bench.table().note("Mosquitto, Node-RED and InfluxDB", peer);

        Flood.Rate direct = propWatch(bench, 0);
        double times = direct.perSecond() / peer.perSecond();
        bench.table()
                .check(
                        "Built-in endpoint",
                        Table.format("%s: %.1f times", direct, times),
                        "3 times the peer",
                        times >= 3);

        try (Service broker = Service.mosquitto(bench.folder("broker"))) {
            Flood.Rate brokered = propWatch(bench, broker.port, "--broker", broker.url("mqtt"));
            times = brokered.perSecond() / peer.perSecond();
            bench.table()
                    .check(
                            "Through Mosquitto",
                            Table.format("%s: %.1f times", brokered, times),
                            "no slower than the peer",
                            times >= 1);
        }

        try (Service influx = Service.influx(bench.folder("archive"))) {
            Flood.Rate archiving = propWatch(bench, 0, "--influx", influx.url("http"));
            bench.table().note("Built-in endpoint, archiving as it can", archiving);
        }
    }

    private Flood.Rate peer(Bench bench) throws Exception {
        try (Service broker = Service.mosquitto(bench.folder("broker"));
                Service influx = Service.influx(bench.folder("influx"));
                Peer peer = new Peer(bench, broker, influx)) {
            peer.awaitSubscription();
            Flood flood = new Flood(tower, broker.port, "none", peer);
            Flood.Rate rate = bench.measure(flood);
            if (peer.counted() != flood.sent()) {
                throw new IllegalStateException("the peer stored " + peer.counted() + " of " + flood.sent());
            }
            return rate;
        }
    }

    /** @param brokerPort 0 for the built-in endpoint */
    private Flood.Rate propWatch(Bench bench, int brokerPort, Object... arguments) throws Exception {
        try (Subject server = new Subject(bench.folder("server"), arguments)) {
            server.running.site(tower.yaml());
            server.start();
            server.commission(tower, tower.props());
            long before = StoredReadings.count(server.running.data);
            Flood flood = brokerPort == 0
                    ? new Flood(tower, server.mqttPort(), server.deviceToken(tower), server)
                    : new Flood(tower, brokerPort, "none", server);
            Flood.Rate rate = bench.measure(flood);
            server.checkIsWatching(tower);
            StoredReadings.check(server.running.data, before + flood.sent());
            return rate;
        }
    }
}
