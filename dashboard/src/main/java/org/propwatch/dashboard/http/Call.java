package org.propwatch.dashboard.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParseException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.access.Accounts;
import org.propwatch.dashboard.access.Caller;
import org.propwatch.dashboard.access.Logins;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.JsonText;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.TextInput;

/** A request that has passed the gate, as a handler sees it. */
public final class Call {
    private static final int LONGEST_TEXT = 2000;

    private final RoutingContext context;
    private final Gate.Pass pass;
    private final Buffer body;
    private final @Nullable Path upload;
    private @Nullable JsonObject json;

    Call(RoutingContext context, Gate.Pass pass, Buffer body, @Nullable Path upload) {
        this.context = context;
        this.pass = pass;
        this.body = body;
        this.upload = upload;
    }

    /** Call only on a route that needs a role. */
    public Caller caller() {
        return requireNonNull(pass.caller());
    }

    public Gate.Pass pass() {
        return pass;
    }

    /** @throws BadInputException if the caller has a token in place of one */
    public Accounts.Account account() {
        Logins.Login login = pass.login();
        if (login == null || login.account() == null) {
            throw new BadInputException("this is for someone who is signed in to an account");
        }
        return login.account();
    }

    public String who() {
        return caller().name();
    }

    /** Call only on a route that names a site. */
    public LiveSite site() {
        return requireNonNull(pass.site());
    }

    /** Those that sentences are wanted in: SI, unless the query has {@code units=us}, or {@code units=site} on a site that uses them. */
    public Units units() {
        return units(pass.site() == null ? Units.SI : pass.site().site().units());
    }

    public Units units(Units ofSite) {
        return "site".equals(query("units")) ? ofSite : "us".equalsIgnoreCase(query("units")) ? Units.US : Units.SI;
    }

    /** For a document: the site's own, unless the query has {@code units=us} or {@code units=si}. */
    public Units paperUnits() {
        String asked = query("units");
        return asked == null || asked.equals("site") ? site().site().units() : Units.named(asked);
    }

    public HttpServerRequest request() {
        return context.request();
    }

    public String path(String name) {
        return requireNonNull(context.pathParam(name));
    }

    /** A query parameter; null if it is absent or empty. */
    public @Nullable String query(String name) {
        return queries(name).stream().findFirst().orElse(null);
    }

    public List<String> queries(String name) {
        return context.queryParam(name).stream()
                .filter(value -> !value.isEmpty())
                .toList();
    }

    public String requiredQuery(String name) {
        return Optional.ofNullable(query(name))
                .orElseThrow(() -> new BadInputException("the query needs " + name + "="));
    }

    public long whole(String name, long least, long most, long ifAbsent) {
        String text = query(name);
        if (text != null
                && (!text.matches("\\d{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most)) {
            throw new BadInputException(name + " should be a whole number from " + least + " to " + most);
        }
        return text == null ? ifAbsent : Long.parseLong(text);
    }

    /** A time in the query, in the site's zone unless it has an offset. An offset's plus sign may have come as a space. */
    public @Nullable Instant time(String name) {
        String text = query(name);
        try {
            return text == null
                    ? null
                    : Stamp.instant(
                            text.replaceFirst("(?<=\\d:\\d\\d(?:\\.\\d{1,9})?) (\\d\\d(?::?\\d\\d)?)$", "+$1"),
                            site().site().timezone());
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    public long timeMs(String name, long ifAbsent) {
        Instant time = time(name);
        return time == null ? ifAbsent : time.toEpochMilli();
    }

    public byte[] bytes() {
        return body.getBytes();
    }

    /** The uploaded file, which is deleted when the handler returns. */
    public Path upload() {
        return requireNonNull(upload);
    }

    /** The body as a JSON object; an empty one if there is no body. */
    public JsonObject json() {
        if (json == null) {
            try {
                json = body.length() == 0 ? new JsonObject() : new JsonObject(TextInput.decode(bytes()));
            } catch (DecodeException | ClassCastException e) {
                throw new BadInputException("the body should be a JSON object"
                        + (e.getCause() instanceof JsonParseException mistake
                                ? ". It is " + JsonText.mistake(mistake, TextInput.decode(bytes()))
                                : ""));
            }
        }
        return json;
    }

    /** A short text field of the body; empty if absent. */
    public String text(String field) {
        Object value = json().getValue(field);
        if (value != null && (!(value instanceof String text) || text.length() > LONGEST_TEXT)) {
            throw new BadInputException(field + " should be text of up to 2,000 characters");
        }
        return value == null ? "" : (String) value;
    }
}
