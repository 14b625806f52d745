package org.propwatch.dashboard.permit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Event;
import org.propwatch.ingest.Internal;

/**
 * A signed permit. Its times are by the site's clock.
 *
 * @param subject the pour to be loaded, the floor or the pour to be struck, or the floor to have its backprops removed
 * @param reason why it was signed against a check; empty if all passed
 */
public record Permit(
        long id,
        Kind kind,
        String subject,
        String signedBy,
        Instant signedAt,
        Instant validUntil,
        List<Check> checks,
        String reason) {
    static final Duration VALID_FOR = Duration.ofHours(24);

    public enum Kind {
        LOAD,
        STRIKE,
        REMOVE_BACKPROPS
    }

    /** What its checks came to. */
    @Internal
    public enum Outcome {
        PASSED,
        PARTLY_CHECKED,
        FAILED
    }

    /**
     * @param notChecked true for the row that names what could not be checked, which fails no permit
     * @param findings the engineering checks behind it, the governing one first
     */
    public record Check(
            String name,
            boolean passed,
            String detail,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean notChecked,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<org.propwatch.analysis.check.Check> findings) {
        public Check(String name, boolean passed, String detail) {
            this(name, passed, detail, false, List.of());
        }
    }

    @Internal
    @JsonProperty
    public Outcome outcome() {
        return !checks.stream().allMatch(Check::passed)
                ? Outcome.FAILED
                : checks.stream().anyMatch(Check::notChecked) ? Outcome.PARTLY_CHECKED : Outcome.PASSED;
    }

    @Internal
    public boolean hasExpired(Instant now) {
        return now.isAfter(validUntil);
    }

    /** The same, where a strike that has begun may be finished under the permit that it began with. */
    public static boolean isMissing(Event event, List<Permit> permits, List<Event> log) {
        return isMissing(event, permits)
                && log.stream()
                        .noneMatch(other -> event instanceof Event.Struck struck
                                && other instanceof Event.StrikeStart begun
                                && begun.floor().equals(struck.floor())
                                && (begun.pour() == null || begun.pour().equals(struck.pour()))
                                && !begun.at().isAfter(struck.at())
                                && !isMissing(begun, permits));
    }

    /** Whether this is a pour, a strike or a removal that no permit covered at its time. */
    public static boolean isMissing(Event event, List<Permit> permits) {
        if (event instanceof Event.PourStart start) {
            return isMissing(Kind.LOAD, start.pour(), event.at(), permits);
        }
        if (event instanceof Event.StrikeStart begun) {
            return isMissingToStrike(begun.floor(), begun.pour(), event.at(), permits);
        }
        if (event instanceof Event.Struck struck) {
            return isMissingToStrike(struck.floor(), struck.pour(), event.at(), permits);
        }
        return event instanceof Event.BackpropsRemoved removed
                && isMissing(Kind.REMOVE_BACKPROPS, removed.floor(), event.at(), permits);
    }

    private static boolean isMissingToStrike(String floor, @Nullable String part, Instant at, List<Permit> permits) {
        return isMissing(Kind.STRIKE, floor, at, permits)
                && (part == null || isMissing(Kind.STRIKE, part, at, permits));
    }

    private static boolean isMissing(Kind kind, String subject, Instant at, List<Permit> permits) {
        return permits.stream()
                .noneMatch(permit -> permit.kind == kind
                        && permit.subject.equals(subject)
                        && !at.isBefore(permit.signedAt)
                        && !permit.hasExpired(at));
    }
}
