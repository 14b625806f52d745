package org.propwatch.ingest.text;

import java.util.Collection;
import java.util.List;

/** Names in a sentence. */
public final class Listing {
    private Listing() {}

    /** "A", "A and B", or "A, B and 3 more". */
    public static String of(Collection<String> names, int mostNamed) {
        List<String> all = List.copyOf(names);
        if (all.size() < 2) {
            return String.join("", all);
        }
        int first = all.size() > mostNamed ? mostNamed - 1 : all.size() - 1;
        return String.join(", ", all.subList(0, first)) + " and "
                + (all.size() > mostNamed ? (all.size() - first) + " more" : all.get(first));
    }

    /** For items that have commas or "and" in them: "A; B; and 3 more". */
    public static String parted(List<String> items, int mostNamed) {
        return String.join("; ", items.subList(0, Math.min(mostNamed, items.size())))
                + (items.size() > mostNamed ? "; and " + (items.size() - mostNamed) + " more" : "");
    }
}
