package org.propwatch.dashboard.access;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.store.Database;

/** Browser logins. One lasts until it expires, is signed out, or its password or token changes. */
public final class Logins {
    public static final Duration LIFETIME = Duration.ofDays(30);
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE logins (
              digest TEXT PRIMARY KEY, account INTEGER, password_digest TEXT, token INTEGER, csrf TEXT NOT NULL,
              expires_ms INTEGER NOT NULL);
            """);

    /** @param csrf must come back in a header with every change, which another site's page cannot arrange */
    public record Login(Caller caller, Accounts.@Nullable Account account, String csrf) {
        public boolean confirms(@Nullable String header) {
            return header != null && Secrets.same(csrf, header);
        }
    }

    /** Too many wrong passwords have been tried. */
    public static final class ThrottledException extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final long waitS;

        ThrottledException(Duration wait) {
            super("too many wrong passwords. Try again in " + (wait.toSeconds() + 1) + " seconds", null, false, false);
            waitS = wait.toSeconds() + 1;
        }

        public long waitS() {
            return waitS;
        }
    }

    private final Database database;
    private final Accounts accounts;
    private final Tokens tokens;
    private final Clock clock;
    private final Throttle byLogin;
    private final Throttle byAddress;

    public Logins(Database database, Accounts accounts, Tokens tokens, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.tokens = tokens;
        this.clock = clock;
        byLogin = new Throttle(5, clock);
        byAddress = new Throttle(30, clock);
        database.migrate("logins", SCHEMA);
    }

    /** The account, if the password is right and guessing has not been throttled. */
    public Optional<Accounts.Account> check(String login, String password, String address) {
        Duration wait = byAddress.attempt(address);
        wait = wait.isZero() ? byLogin.attempt(Accounts.key(login)) : wait;
        if (!wait.isZero()) {
            throw new ThrottledException(wait);
        }
        Optional<Accounts.Account> account = accounts.check(login, password);
        if (account.isPresent()) {
            byLogin.forgive(Accounts.key(login), Integer.MAX_VALUE);
            byAddress.forgive(address, 1);
        }
        return account;
    }

    /** Returns the cookie's value. */
    public String open(Accounts.Account account) {
        return open(account.id(), Secrets.digest(accounts.passwordHash(account)), null);
    }

    /** For a wall screen, which has a token and no account. */
    public String open(Tokens.Token token) {
        return open(null, null, token.id());
    }

    private String open(@Nullable Long account, @Nullable String passwordDigest, @Nullable Long token) {
        String cookie = Secrets.random();
        database.change(sql -> {
            sql.update("DELETE FROM logins WHERE expires_ms < ?", clock.instant());
            sql.update(
                    "INSERT INTO logins VALUES (?, ?, ?, ?, ?, ?)",
                    Secrets.digest(cookie),
                    account,
                    passwordDigest,
                    token,
                    Secrets.random(),
                    clock.instant().plus(LIFETIME));
        });
        return cookie;
    }

    public Optional<Login> find(String cookie) {
        record Stored(long account, @Nullable String passwordDigest, long token, String csrf) {}
        return database.read(sql -> sql.first(
                        "SELECT account, password_digest, token, csrf FROM logins WHERE digest = ? AND expires_ms > ?",
                        row -> new Stored(row.getLong(1), row.getString(2), row.getLong(3), row.getString(4)),
                        Secrets.digest(cookie),
                        clock.instant()))
                .flatMap(stored -> stored.passwordDigest == null
                        ? tokens.find(stored.token)
                                .filter(token -> token.revokedAt() == null)
                                .map(token -> new Login(token.caller(), null, stored.csrf))
                        : accounts.find(stored.account)
                                .filter(account -> Secrets.digest(accounts.passwordHash(account))
                                        .equals(stored.passwordDigest))
                                .map(account -> new Login(account.caller(), account, stored.csrf)));
    }

    public void close(String cookie) {
        database.change(sql -> sql.update("DELETE FROM logins WHERE digest = ?", Secrets.digest(cookie)));
    }
}
