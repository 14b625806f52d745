package org.propwatch.ingest.file;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.propwatch.ingest.reading.Reading;

/** Counts what a file holds, channel by channel, and keeps the first of its complaints. */
public final class FileSummary implements ReadingSink {
    private static final int MOST_MESSAGES = 100;

    public record Channel(
            String name, String unit, long count, Instant first, Instant last, double least, double most) {}

    private static final class Tally {
        final LongSummaryStatistics times = new LongSummaryStatistics();
        String unit = "";
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
    }

    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final List<String> messages = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private long skipped;

    @Override
    public void reading(Reading reading) {
        Tally tally = tallies.computeIfAbsent(reading.channel(), channel -> new Tally());
        tally.times.accept(reading.timeMs());
        tally.unit = reading.unit();
        tally.least = Math.min(tally.least, reading.value());
        tally.most = Math.max(tally.most, reading.value());
    }

    @Override
    public void skipped(String message) {
        if (skipped++ < MOST_MESSAGES) {
            messages.add(message);
        }
    }

    @Override
    public void notice(String message) {
        if (notices.size() < MOST_MESSAGES) {
            notices.add(message);
        }
    }

    public List<Channel> channels() {
        return tallies.entrySet().stream()
                .map(entry -> new Channel(
                        entry.getKey(),
                        entry.getValue().unit,
                        entry.getValue().times.getCount(),
                        Instant.ofEpochMilli(entry.getValue().times.getMin()),
                        Instant.ofEpochMilli(entry.getValue().times.getMax()),
                        entry.getValue().least,
                        entry.getValue().most))
                .toList();
    }

    public long skippedCount() {
        return skipped;
    }

    public List<String> skippedMessages() {
        return messages;
    }

    public List<String> notices() {
        return notices;
    }
}
