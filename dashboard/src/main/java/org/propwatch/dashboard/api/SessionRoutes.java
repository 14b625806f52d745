package org.propwatch.dashboard.api;

import io.vertx.core.http.Cookie;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.access.Accounts;
import org.propwatch.dashboard.access.Caller;
import org.propwatch.dashboard.access.Logins;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.access.Tokens;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Gate;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.ingest.reading.BadInputException;

/** Signing in and out, the first account, and changing one's own password. */
final class SessionRoutes {
    /**
     * @param name null if nobody is signed in
     * @param setupNeeded whether there is no account yet
     * @param mqtt where devices connect
     * @param units null if they follow each site's
     */
    record Session(
            @Nullable String name,
            Map<String, Role> roles,
            boolean person,
            @Nullable String csrf,
            boolean demo,
            boolean setupNeeded,
            @Nullable String mqtt,
            String version,
            @Nullable Units units,
            Map<String, Measure.Conversion> measures) {}

    private final Accounts accounts;
    private final Tokens tokens;
    private final Logins logins;
    private final Gate gate;
    private final Surroundings surroundings;

    SessionRoutes(Accounts accounts, Tokens tokens, Logins logins, Gate gate, Surroundings surroundings) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.logins = logins;
        this.gate = gate;
        this.surroundings = surroundings;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                        "session",
                        null,
                        call -> session(call.pass().caller(), call.pass().login())),
                Route.post("session", null, this::signIn),
                Route.delete("session", null, this::signOut),
                Route.post("session/password", Role.VIEWER, this::changePassword),
                Route.put("session/units", Role.VIEWER, this::chooseUnits),
                Route.post("setup", null, this::setUp));
    }

    private Session session(@Nullable Caller caller, Logins.@Nullable Login login) {
        return new Session(
                caller == null ? null : caller.name(),
                caller == null ? Map.of() : caller.roles(),
                caller != null && caller.person(),
                login == null ? null : login.csrf(),
                gate.isOpen(),
                !gate.isOpen() && accounts.setupCode().isPresent(),
                caller == null ? null : surroundings.mqttUrl(),
                surroundings.version(),
                login == null || login.account() == null ? null : accounts.units(login.account()),
                Arrays.stream(Measure.values()).collect(Collectors.toMap(Names::of, Measure::conversion)));
    }

    private Reply signIn(Call call) {
        if (!call.text("token").isEmpty()) {
            return signedIn(
                    call,
                    logins.open(tokens.check(call.text("token").strip())
                            .filter(token -> token.role() != Role.DEVICE)
                            .orElseThrow(() -> new Refusal(401, "that token is unknown, revoked or for a device"))));
        }
        return signedIn(call, logins.open(check(call, call.text("login"), call.text("password"), 401)));
    }

    private Accounts.Account check(Call call, String login, String password, int statusIfWrong) {
        return logins.check(login, password, sender(call))
                .orElseThrow(() -> new Refusal(statusIfWrong, "the login or the password is wrong"));
    }

    /** Each proxy adds the address that it heard from, so the list is believed from its end, as far as the proxies are trusted. */
    private String sender(Call call) {
        String address = call.request().remoteAddress().hostAddress();
        String[] hops = String.join(",", call.request().headers().getAll("X-Forwarded-For"))
                .split(",", -1);
        for (int i = hops.length - 1; i >= 0 && !hops[i].isBlank() && surroundings.isTrustedProxy(address); i--) {
            address = hops[i].strip().replaceFirst("^\\[(.*)](:\\d+)?$|^([\\d.]+):\\d+$", "$1$3");
        }
        return address;
    }

    private Reply setUp(Call call) {
        return signedIn(
                call,
                logins.open(
                        accounts.setUp(call.text("code"), call.text("login"), call.text("name"), call.text("password"))
                                .orElseThrow(
                                        () -> new Refusal(
                                                403,
                                                "this set-up link has been used, or is from an earlier start. The server prints a new one while it has no account"))));
    }

    private Reply signOut(Call call) {
        Cookie cookie = call.request().getCookie(Gate.COOKIE);
        if (cookie != null) {
            logins.close(cookie.getValue());
        }
        return Reply.json(200, session(null, null), cookie(call, "", Duration.ZERO));
    }

    private Reply changePassword(Call call) {
        Logins.Login login = call.pass().login();
        if (login == null || login.account() == null) {
            throw new BadInputException("only someone who is signed in to an account has a password to change");
        }
        Accounts.Account account = check(call, login.account().login(), call.text("password"), 400);
        accounts.setPassword(account, call.text("new_password"), call.who());
        return signedIn(call, logins.open(account));
    }

    private Session chooseUnits(Call call) {
        accounts.setUnits(call.account(), call.text("units").isEmpty() ? null : Units.named(call.text("units")));
        return session(call.caller(), call.pass().login());
    }

    private Reply signedIn(Call call, String cookie) {
        Logins.Login login = logins.find(cookie).orElseThrow();
        return Reply.json(200, session(login.caller(), login), cookie(call, cookie, Logins.LIFETIME));
    }

    private static Map<String, String> cookie(Call call, String value, Duration lifetime) {
        boolean secure = call.request().isSSL()
                || "https".equalsIgnoreCase(call.request().getHeader("X-Forwarded-Proto"));
        return Map.of(
                "Set-Cookie",
                Gate.COOKIE + "=" + value + "; Path=/; Max-Age=" + lifetime.toSeconds() + "; HttpOnly; SameSite=Strict"
                        + (secure ? "; Secure" : ""));
    }
}
