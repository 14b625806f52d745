package org.propwatch.ingest.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.propwatch.ingest.text.Typography;

/** A column's heading, split at the brackets that end it, in whatever typeface they are. */
record Heading(String name, String bracketed) {
    private static final Pattern BRACKETED = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final int LONGEST = 500;

    /** The name stays as it was written. With no brackets, it is the whole heading. */
    static Heading of(String heading) {
        Matcher parts = BRACKETED.matcher(Typography.plain(heading));
        return heading.length() < LONGEST && parts.matches()
                ? new Heading(heading.substring(0, parts.end(1)), parts.group(2).strip())
                : new Heading(heading, "");
    }
}
