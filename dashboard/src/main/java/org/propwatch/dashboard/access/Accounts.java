package org.propwatch.dashboard.access;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Sql;

/** People's accounts. There is no default one: the first is made through a one-time link. */
public final class Accounts {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE accounts (id INTEGER PRIMARY KEY AUTOINCREMENT, login TEXT NOT NULL UNIQUE, name TEXT NOT NULL, password TEXT NOT NULL);
            CREATE TABLE account_roles (
              account INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE, site TEXT NOT NULL, role TEXT NOT NULL,
              PRIMARY KEY (account, site));
            """, "ALTER TABLE accounts ADD COLUMN units TEXT");
    private static final int SHORTEST_PASSWORD = 10;

    /** @param roles by site id, or under "*" for every site */
    public record Account(long id, String login, String name, Map<String, Role> roles) {
        public Caller caller() {
            return new Caller(name.equals(login) ? login : name + " (" + login + ")", roles, true);
        }
    }

    private final Database database;
    private final Logbook logbook;
    private final String setupCode = Secrets.random();

    public Accounts(Database database, Logbook logbook) {
        this.database = database;
        this.logbook = logbook;
        database.migrate("accounts", SCHEMA);
    }

    /** The code for the set-up link, while there is no account. It changes at every start. */
    public Optional<String> setupCode() {
        return database.read(sql -> sql.number("SELECT count(*) FROM accounts")) == 0
                ? Optional.of(setupCode)
                : Optional.empty();
    }

    /** Makes the first admin, if the code is right and there is still no account. */
    public synchronized Optional<Account> setUp(String code, String login, String name, String password) {
        return setupCode()
                .filter(expected -> Secrets.same(expected, code))
                .map(right -> create(login, name, password, Map.of(Caller.EVERY_SITE, Role.ADMIN), Logbook.SYSTEM));
    }

    public Account create(String login, String name, String password, Map<String, Role> roles, String who) {
        String key = key(login);
        if (!key.matches("[^\\s\\p{Cc}]{1,100}")) {
            throw new BadInputException("a login is one word or an e-mail address, up to 100 characters");
        }
        String hash = hash(password);
        long id = database.write(sql -> {
            if (sql.number("SELECT count(*) FROM accounts WHERE login = ?", key) > 0) {
                throw new BadInputException("there is already an account " + BadInputException.quote(key));
            }
            long added = sql.number(
                    "INSERT INTO accounts (login, name, password) VALUES (?, ?, ?) RETURNING id",
                    key,
                    name.isBlank() ? key : name.strip(),
                    hash);
            writeRoles(sql, added, roles);
            logbook.add("", who, "account_created", key, describe(roles));
            return added;
        });
        return find(id).orElseThrow();
    }

    public void setRoles(Account account, Map<String, Role> roles, String who) {
        database.change(sql -> {
            writeRoles(sql, account.id, roles);
            keepAnAdmin(sql, account);
            logbook.add("", who, "account_changed", account.login, describe(roles));
        });
    }

    public void setPassword(Account account, String password, String who) {
        String hash = hash(password);
        database.change(sql -> {
            sql.update("UPDATE accounts SET password = ? WHERE id = ?", hash, account.id);
            logbook.add("", who, "account_changed", account.login, "New password");
        });
    }

    /** Null if they follow each site's. */
    public @Nullable Units units(Account account) {
        return database.read(sql -> sql.first(
                        "SELECT units FROM accounts WHERE id = ? AND units IS NOT NULL",
                        row -> Units.valueOf(row.getString(1)),
                        account.id))
                .orElse(null);
    }

    public void setUnits(Account account, @Nullable Units units) {
        database.change(sql -> sql.update(
                "UPDATE accounts SET units = nullif(?, '') WHERE id = ?",
                units == null ? "" : units.name(),
                account.id));
    }

    public void delete(Account account, String who) {
        database.change(sql -> {
            sql.update("DELETE FROM accounts WHERE id = ?", account.id);
            keepAnAdmin(sql, account);
            logbook.add("", who, "account_deleted", account.login, account.name);
        });
    }

    /** The account, if the password is its own. Takes as long whether or not it exists. */
    Optional<Account> check(String login, String password) {
        Optional<Account> account = find(login);
        return Secrets.isPassword(password, account.map(this::passwordHash).orElse(null)) ? account : Optional.empty();
    }

    String passwordHash(Account account) {
        return database.read(sql ->
                        sql.first("SELECT password FROM accounts WHERE id = ?", row -> row.getString(1), account.id))
                .orElse("");
    }

    public Optional<Account> find(long id) {
        return select("WHERE id = ?", id).stream().findFirst();
    }

    public Optional<Account> find(String login) {
        return select("WHERE login = ?", key(login)).stream().findFirst();
    }

    public List<Account> all() {
        return select("ORDER BY login");
    }

    private List<Account> select(String clause, Object... arguments) {
        return database.read(sql -> sql.list(
                "SELECT id, login, name FROM accounts " + clause,
                row -> {
                    Map<String, Role> roles = new TreeMap<>();
                    sql.list(
                                    "SELECT site, role FROM account_roles WHERE account = ?",
                                    role -> Map.entry(role.getString(1), Role.valueOf(role.getString(2))),
                                    row.getLong(1))
                            .forEach(role -> roles.put(role.getKey(), role.getValue()));
                    return new Account(row.getLong(1), row.getString(2), row.getString(3), roles);
                },
                arguments));
    }

    private static void writeRoles(Sql sql, long id, Map<String, Role> roles) throws SQLException {
        if (roles.isEmpty() || roles.containsValue(Role.DEVICE)) {
            throw new BadInputException("an account needs a role of viewer, engineer or admin on at least one site");
        }
        sql.update("DELETE FROM account_roles WHERE account = ?", id);
        for (Map.Entry<String, Role> role : roles.entrySet()) {
            sql.update(
                    "INSERT INTO account_roles VALUES (?, ?, ?)",
                    id,
                    role.getKey(),
                    role.getValue().name());
        }
    }

    private static void keepAnAdmin(Sql sql, Account changed) throws SQLException {
        if (changed.roles.get(Caller.EVERY_SITE) == Role.ADMIN
                && sql.number("SELECT count(*) FROM account_roles WHERE site = '*' AND role = 'ADMIN'") == 0) {
            throw new BadInputException("that would leave nobody who is admin of every site. Make another first");
        }
    }

    private static String hash(String password) {
        if (password.length() < SHORTEST_PASSWORD || password.length() > 1000) {
            throw new BadInputException("a password needs from " + SHORTEST_PASSWORD + " to 1,000 characters");
        }
        return Secrets.hashPassword(password);
    }

    private static String describe(Map<String, Role> roles) {
        return roles.entrySet().stream()
                .map(role -> Names.of(role.getValue()) + " of "
                        + (role.getKey().equals(Caller.EVERY_SITE) ? "every site" : role.getKey()))
                .collect(joining(", "));
    }

    static String key(String login) {
        return login.strip().toLowerCase(Locale.ROOT);
    }
}
