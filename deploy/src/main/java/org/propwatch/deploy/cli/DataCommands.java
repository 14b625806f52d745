package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.UUID;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Accounts;
import org.propwatch.deploy.server.Backup;
import org.propwatch.deploy.server.DataFolder;
import org.propwatch.deploy.server.SiteMove;
import org.propwatch.ingest.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that look after a data folder. */
final class DataCommands {
    private DataCommands() {}

    @Command(name = "backup", description = "Writes a data folder to one file, while the server runs.")
    static final class BackUp extends Action {
        @Option(names = "--data", required = true, paramLabel = "DIR")
        private Path data = Path.of("");

        @Option(names = "--out", required = true, paramLabel = "FILE")
        private Path file = Path.of("");

        @Override
        public void run() {
            Backup.write(data, file);
            out().println(file);
        }
    }

    @Command(name = "restore", description = "Makes a new data folder from a backup.")
    static final class Restore extends Action {
        @Parameters(paramLabel = "FILE")
        private Path file = Path.of("");

        @Option(names = "--data", required = true, paramLabel = "DIR")
        private Path data = Path.of("");

        @Override
        public void run() {
            Backup.restore(file, data);
            out().println("Restored to " + data + ". Charts are worked out again when the server starts.");
        }
    }

    @Command(name = "move", description = "Moves a site between the data folders of two stopped servers.")
    static final class Move extends Action {
        @Option(names = "--site", required = true, paramLabel = "ID")
        private String site = "";

        @Option(names = "--from", required = true, paramLabel = "DIR")
        private Path from = Path.of("");

        @Option(names = "--to", required = true, paramLabel = "DIR")
        private Path to = Path.of("");

        @Override
        public void run() {
            SiteMove.move(site, from, to);
            out().println("Site " + site + " is now watched from " + to
                    + ". Accounts and recipients stay with each server.");
        }
    }

    @Command(
            name = "password",
            description = "Gives an account a new, random password and prints it, for an admin who is locked out.")
    static final class Password extends Action {
        @Option(names = "--data", required = true, paramLabel = "DIR")
        private Path data = Path.of("");

        @Parameters(paramLabel = "LOGIN")
        private String login = "";

        @Override
        public void run() {
            try (Database records = DataFolder.records(DataFolder.existing(data))) {
                Accounts accounts = new Accounts(records, new Logbook(records, Clock.systemUTC()));
                String password = UUID.randomUUID().toString();
                accounts.setPassword(
                        Names.pick("account", login.toLowerCase(Locale.ROOT), accounts.all(), Accounts.Account::login),
                        password,
                        TokenCommand.WHO);
                out().println(password);
            }
        }
    }
}
