package org.propwatch.ingest.reading;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.propwatch.ingest.Internal;

/** Counts values by what became of them. One thread at a time may use it. */
@Internal
public final class Tally {
    /**
     * Received is always the sum of the other four.
     *
     * @param reasons how many were set aside for each reason
     */
    public record Counts(
            long received, long stored, long repeats, long conflicts, long setAside, Map<String, Long> reasons) {
        /** @param kept the word for the values that were taken, such as "stored" */
        public String inWords(String kept) {
            return count(received, "value") + " received = " + stored + " " + kept + " + " + count(repeats, "repeat")
                    + " + "
                    + count(conflicts, "conflict") + " + " + setAside + " set aside"
                    + (reasons.isEmpty()
                            ? ""
                            : reasons.entrySet().stream()
                                    .map(reason -> reason.getValue() + " " + reason.getKey())
                                    .collect(Collectors.joining("; ", " (", ")")));
        }

        private static String count(long count, String thing) {
            return count + " " + thing + (count == 1 ? "" : "s");
        }
    }

    private static final List<Fate> FATES = List.of(Fate.values());

    private final long[] counts = new long[FATES.size()];

    @SuppressWarnings("EnumOrdinal")
    public void add(Fate fate, long values) {
        counts[fate.ordinal()] += values;
    }

    public void add(Tally other) {
        for (int i = 0; i < counts.length; i++) {
            counts[i] += other.counts[i];
        }
    }

    @SuppressWarnings("EnumOrdinal")
    public long of(Fate fate) {
        return counts[fate.ordinal()];
    }

    public long received() {
        return Arrays.stream(counts).sum();
    }

    public Counts counts() {
        Map<String, Long> reasons = new LinkedHashMap<>();
        FATES.stream()
                .filter(fate -> fate.isSetAside() && of(fate) > 0)
                .forEach(fate -> reasons.put(fate.words(), of(fate)));
        return new Counts(
                received(),
                of(Fate.STORED),
                of(Fate.REPEAT),
                of(Fate.CONFLICT),
                reasons.values().stream().mapToLong(Long::longValue).sum(),
                reasons);
    }
}
