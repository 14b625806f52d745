package org.propwatch.dashboard.api;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.SiteListener;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Gate;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.json.Json;

/** Server-sent events for each site: {@code state}, {@code alarm} on every change, and {@code ping} to show the line is alive. */
final class Streams implements SiteListener {
    private static final long PING_MS = 3000;
    private static final int MOST_STREAMS = 2000;
    /** A page that takes nothing for this many pings is dropped; it reconnects and starts afresh. */
    private static final int MOST_PINGS_STALLED = 10;

    private static final int MOST_ALARMS_WAITING = 5000;
    private static final int MOST_BYTES_OF_ALARMS = 32 << 10;

    private final Gate gate;
    private final AlarmDesk desk;
    private final Map<String, Set<Client>> clients = new ConcurrentHashMap<>();

    Streams(Gate gate, AlarmDesk desk) {
        this.gate = gate;
        this.desk = desk;
        desk.listen(this::send);
    }

    Reply open(Call call) {
        if (clients.values().stream().mapToInt(Set::size).sum() >= MOST_STREAMS) {
            throw new Refusal(503, "the server already has " + MOST_STREAMS + " open streams");
        }
        LiveSite site = call.site();
        SiteState first = site.state();
        Buffer event = event("state", first, call.units());
        Map<Units, Units> wanted = Map.of(Units.SI, call.units(Units.SI), Units.US, call.units(Units.US));
        return context -> new Client(site, context, wanted).start(event);
    }

    @Override
    public void state(SiteState state) {
        offer(state.site(), "state", state, Client::offerState);
    }

    /** It is written once for each choice of units that someone is watching in. */
    private void offer(String site, String name, Object data, BiConsumer<Client, Buffer> how) {
        Map<Units, Buffer> written = new EnumMap<>(Units.class);
        for (Client client : clients.getOrDefault(site, Set.of())) {
            how.accept(client, written.computeIfAbsent(client.units(), units -> event(name, data, units)));
        }
    }

    /** A stalled site has no step to pass its state on, so that is fetched. Call it every second. */
    void showStall(LiveSite site) {
        if (site.failure() != null) {
            state(site.lastState());
        }
    }

    @Override
    public void alarm(String site, Alarm alarm) {
        send(site, desk.view(site, alarm));
    }

    private void send(String site, AlarmView alarm) {
        offer(site, "alarm", alarm, Client::offerAlarm);
    }

    private static Buffer event(String name, Object data, Units units) {
        byte[] json = Json.bytes(data, units);
        return Buffer.buffer(json.length + 32)
                .appendString("event: " + name + "\ndata: ")
                .appendBytes(json)
                .appendString("\n\n");
    }

    /** One page. While it is slow it is owed every alarm, but only the newest state. Any thread may offer it an event, and its event loop writes them. */
    private final class Client {
        private final LiveSite site;
        private final RoutingContext context;
        private final HttpServerResponse response;
        private final Context loop;
        private final Map<Units, Units> wanted;
        private final Queue<Buffer> alarms = new LinkedBlockingQueue<>();
        private final AtomicReference<@Nullable Buffer> state = new AtomicReference<>();
        private final AtomicBoolean flushDue = new AtomicBoolean();
        private int stalledPings;

        /** @param wanted the page's units, for each that the site may be set to */
        Client(LiveSite site, RoutingContext context, Map<Units, Units> wanted) {
            this.wanted = wanted;
            this.site = site;
            this.context = context;
            response = context.response();
            loop = context.vertx().getOrCreateContext();
        }

        Units units() {
            return requireNonNull(wanted.get(site.site().units()));
        }

        void start(Buffer first) {
            Set<Client> watching = clients.computeIfAbsent(site.id(), id -> ConcurrentHashMap.newKeySet());
            watching.add(this);
            long timer = context.vertx().setPeriodic(PING_MS, tick -> ping());
            context.addEndHandler(ended -> {
                watching.remove(this);
                context.vertx().cancelTimer(timer);
            });
            response.setChunked(true)
                    .putHeader("Content-Type", "text/event-stream")
                    .putHeader("X-Accel-Buffering", "no")
                    .drainHandler(drained -> flush());
            response.write("retry: 1000\n\n");
            // A newer one may have come since it joined.
            state.compareAndSet(null, first);
            flush();
        }

        void offerState(Buffer event) {
            state.set(event);
            flushSoon();
        }

        void offerAlarm(Buffer event) {
            alarms.add(event);
            flushSoon();
        }

        private void flushSoon() {
            if (flushDue.compareAndSet(false, true)) {
                loop.runOnContext(now -> {
                    flushDue.set(false);
                    flush();
                    if (alarms.size() > MOST_ALARMS_WAITING) {
                        drop();
                    }
                });
            }
        }

        /** Alarms come in bursts, and those that are waiting go in one write. */
        private void flush() {
            while (!response.closed() && !response.writeQueueFull() && (state.get() != null || !alarms.isEmpty())) {
                stalledPings = 0;
                Buffer burst = Buffer.buffer();
                while (!alarms.isEmpty() && burst.length() < MOST_BYTES_OF_ALARMS) {
                    burst.appendBuffer(alarms.remove());
                }
                response.write(burst.length() > 0 ? burst : requireNonNull(state.getAndSet(null)));
            }
        }

        /** Also checks that the login or token still stands. */
        private void ping() {
            if (response.closed()) {
                return;
            }
            if (!response.writeQueueFull()) {
                response.write(event("ping", Collections.singletonMap("recomputed", site.recomputed()), Units.SI));
            } else if (++stalledPings > MOST_PINGS_STALLED) {
                drop();
            }
            context.vertx()
                    .executeBlocking(() -> gate.admit(context.request(), Role.VIEWER, site.id()), false)
                    .onFailure(refused -> drop());
        }

        private void drop() {
            alarms.clear();
            context.request().connection().close();
        }
    }
}
