package org.propwatch.dashboard.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import java.io.IOException;
import java.util.Set;
import org.propwatch.analysis.units.Units;

/** Puts the fields that hold PropWatch's own sentences into a reader's units. Names, notes and reasons are people's own, and are left. */
final class Reworded extends JsonGeneratorDelegate {
    private static final Set<String> SENTENCES = Set.of(
            "detail",
            "failure",
            "fault",
            "finding",
            "headline",
            "message",
            "not_checked",
            "notes",
            "notices",
            "refusal",
            "remarks",
            "situation",
            "summary",
            "title",
            "verdict",
            "warnings",
            "working");

    private final Units units;

    Reworded(JsonGenerator out, Units units) {
        super(out, false);
        this.units = units;
    }

    @Override
    public void writeString(String text) throws IOException {
        JsonStreamContext at = getOutputContext();
        String field = (at.inArray() ? at.getParent() : at).getCurrentName();
        super.writeString(field != null && SENTENCES.contains(field) ? units.sentence(text) : text);
    }
}
