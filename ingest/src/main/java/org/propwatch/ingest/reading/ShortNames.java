package org.propwatch.ingest.reading;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;

/**
 * Which channel has each {@link Alias}. The first to want one keeps it, so that a site file which uses a short name finds its
 * readings, and two sensors never share it. Safe for any thread.
 */
@Internal
public final class ShortNames {
    private static final int MOST = 20_000;
    private static final int MOST_DOUBTS = 20;

    private final Map<String, String> byChannel = new ConcurrentHashMap<>();
    private final Map<String, String> holders = new ConcurrentHashMap<>();
    private final Map<String, String> doubts = new ConcurrentHashMap<>();
    private final BiConsumer<String, String> given;

    /** @param given is told each channel and the short name that it has just been given */
    public ShortNames(Map<String, String> byChannel, BiConsumer<String, String> given) {
        this.given = given;
        byChannel.forEach(this::put);
    }

    public ShortNames() {
        this(Map.of(), (channel, name) -> {});
    }

    /** The same names, for a trial that must leave no trace. */
    public ShortNames copy() {
        return new ShortNames(byChannel, (channel, name) -> {});
    }

    /**
     * The reading under the name that it is to be kept by.
     *
     * @param match gives a reading the site's spelling of its channel
     */
    public Reading name(Reading reading, @Nullable Alias alias, SiteChannels site, UnaryOperator<Reading> match) {
        Reading named = match.apply(reading);
        if (alias == null) {
            return named;
        }
        if (!site.named().contains(named.channel()) && !alias.channel().equals(reading.channel())) {
            String held = byChannel.get(reading.channel());
            Reading shorter = match.apply(reading.on(held != null ? held : alias.channel()));
            boolean wanted = site.named().contains(shorter.channel());
            if (held != null
                    || ((wanted || alias.isPreferred()) && claim(reading.channel(), shorter.channel(), wanted))) {
                named = shorter;
            }
        }
        return alias.unitIsInferred() && site.calibrated().contains(named.channel())
                ? new Reading(named.channel(), named.timeMs(), named.value())
                : named;
    }

    private synchronized boolean claim(String channel, String name, boolean wanted) {
        String holder = holders.get(name);
        if (holder == null && holders.size() < MOST) {
            put(channel, name);
            given.accept(channel, name);
            return true;
        }
        if (holder != null && !holder.equals(channel) && wanted && doubts.size() < MOST_DOUBTS) {
            doubts.putIfAbsent(
                    name,
                    "the site file's channel " + BadInputException.quote(name) + " could be "
                            + BadInputException.quote(holder) + " or " + BadInputException.quote(channel)
                            + ". It is fed from the first alone. Check that, and name each in full in the site file");
        }
        return channel.equals(holder);
    }

    private void put(String channel, String name) {
        byChannel.put(channel, name);
        holders.put(name, channel);
    }

    /** A sentence for each of the site's channels that a second sensor has also answered to. */
    public List<String> doubts(SiteChannels site) {
        return doubts.entrySet().stream()
                .filter(doubt -> site.named().contains(doubt.getKey()))
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
    }
}
