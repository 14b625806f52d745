package org.propwatch.ingest.file;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.DateOrder;
import org.propwatch.ingest.text.Stamp;

/**
 * Finds rows that are dated a day out at midnight, by a logger that reads its date and its time of day a moment apart.
 * Only a row that a day's change puts neatly between its neighbours is taken for one.
 */
final class Midnights {
    private static final Duration HALF_A_DAY = Duration.ofHours(12);
    private static final Duration LONGEST_LAST_STEP = Duration.ofHours(1);
    private static final int MOST = 100_000;

    private static final class Recent {
        @Nullable
        Stamp before;

        @Nullable
        Stamp last;

        long line;
    }

    private record Slip(long line, String series, DateOrder order) {}

    private final Map<String, Recent> recent = new HashMap<>();
    private final Map<Slip, Integer> days = new HashMap<>();

    /** Takes each row of readings in turn. */
    void see(String series, long line, Stamp stamp) {
        if (recent.size() > TableReader.MAX_CHANNELS) {
            return;
        }
        Recent rows = recent.computeIfAbsent(series, name -> new Recent());
        int slips = days.size();
        if (rows.before != null
                && Math.abs(rows.before.sinceMidnight().toMillis()
                                - stamp.sinceMidnight().toMillis())
                        > HALF_A_DAY.toMillis() / 2) {
            judge(series, rows, stamp);
        }
        rows.before = days.size() == slips ? rows.last : null;
        rows.last = stamp;
        rows.line = line;
    }

    /** A last row has only the one before it to go by. */
    Midnights finish() {
        recent.forEach((series, rows) -> {
            Stamp before = rows.before;
            Stamp last = requireNonNull(rows.last);
            if (before != null
                    && before.dates().equals(last.dates())
                    && last.sinceMidnight()
                                    .plusDays(1)
                                    .minus(before.sinceMidnight())
                                    .compareTo(LONGEST_LAST_STEP)
                            <= 0
                    && before.sinceMidnight().toDays() == 0) {
                last.dates().keySet().forEach(order -> days.put(new Slip(rows.line, series, order), 1));
            }
        });
        return this;
    }

    private void judge(String series, Recent rows, Stamp next) {
        Stamp before = requireNonNull(rows.before);
        Stamp last = requireNonNull(rows.last);
        for (DateOrder order : last.dates().keySet()) {
            if (before.dates().containsKey(order) && next.dates().containsKey(order) && days.size() < MOST) {
                List<LocalDateTime> ends = Stream.of(before.local(order), next.local(order))
                        .sorted()
                        .toList();
                boolean overMidnight =
                        !ends.get(0).toLocalDate().equals(ends.get(1).toLocalDate())
                                && Duration.between(ends.get(0), ends.get(1)).compareTo(HALF_A_DAY) <= 0;
                for (int shift : new int[] {1, -1}) {
                    LocalDateTime mended = last.local(order).plusDays(shift);
                    if (overMidnight && mended.isAfter(ends.get(0)) && mended.isBefore(ends.get(1))) {
                        days.put(new Slip(rows.line, series, order), shift);
                    }
                }
            }
        }
    }

    /** The days to add to a row's date; nearly always none. */
    int daysOut(String series, long line, DateOrder order) {
        return days.isEmpty() ? 0 : days.getOrDefault(new Slip(line, series, order), 0);
    }
}
