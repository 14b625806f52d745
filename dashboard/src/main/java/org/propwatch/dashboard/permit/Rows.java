package org.propwatch.dashboard.permit;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.propwatch.analysis.check.Check;
import org.propwatch.ingest.text.Listing;

/** Puts faults and findings into the rows of a permit. */
final class Rows {
    private static final int MOST_NAMED = 4;

    private Rows() {}

    static Permit.Check of(String name, List<String> faults, String ifPassed) {
        String text = Listing.parted(faults.stream().distinct().toList(), MOST_NAMED) + ".";
        return new Permit.Check(
                name,
                faults.isEmpty(),
                faults.isEmpty() ? ifPassed : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1));
    }

    /** A row with the findings behind it, which it fails if any does. */
    static Permit.Check with(Permit.Check row, List<Check> findings) {
        List<Check> made =
                Check.governing(findings).stream().filter(Check::isChecked).toList();
        boolean fails = made.stream().anyMatch(Check::fails);
        Check doubt = findings.stream().filter(Check::cannotPass).findFirst().orElse(null);
        if (doubt != null && !fails && row.passed()) {
            return new Permit.Check(
                    row.name(), false, doubt.title() + " cannot be passed. " + doubt.message(), false, made);
        }
        String governing = made.isEmpty() ? "" : "Governing: " + made.get(0).inFull();
        return new Permit.Check(
                row.name(),
                row.passed() && !fails,
                fails
                        ? (governing + " " + (row.passed() ? "" : row.detail())).strip()
                        : (row.detail() + " " + governing).strip(),
                false,
                made);
    }

    /** What could not be checked goes first. */
    static List<Permit.Check> afterUnchecked(List<Check> findings, List<Permit.Check> rows) {
        List<Check> left = Check.governing(findings).stream()
                .filter(check -> !check.isChecked())
                .toList();
        String named = left.stream()
                .collect(Collectors.groupingBy(
                        Check::title,
                        LinkedHashMap::new,
                        Collectors.mapping(Check::floor, Collectors.toCollection(LinkedHashSet::new))))
                .entrySet()
                .stream()
                .map(kind -> kind.getKey() + " (" + String.join(", ", kind.getValue()) + ")")
                .collect(joining("; ", "", "."));
        return left.isEmpty()
                ? rows
                : Stream.concat(Stream.of(new Permit.Check("Not checked", true, named, true, left)), rows.stream())
                        .toList();
    }
}
