package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.live.SiteStore;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.access.Tokens;
import org.propwatch.deploy.server.DataFolder;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "token",
        description = "Makes, lists and revokes tokens, whether or not the server is running.",
        subcommands = {TokenCommand.Create.class, TokenCommand.ListAll.class, TokenCommand.Revoke.class})
final class TokenCommand {
    static final String WHO = "command line";

    private TokenCommand() {}

    private abstract static class WithTokens extends Action {
        @Option(names = "--data", required = true, paramLabel = "DIR")
        private Path data = Path.of("");

        abstract void run(Tokens tokens, SiteStore sites);

        @Override
        public void run() {
            try (Database records = DataFolder.records(this instanceof Create ? data : DataFolder.existing(data))) {
                run(
                        new Tokens(records, new Logbook(records, Clock.systemUTC()), Clock.systemUTC()),
                        new SiteStore(records));
            }
        }
    }

    @Command(name = "create", description = "Prints a new token. It cannot be shown again.")
    static final class Create extends WithTokens {
        @Option(names = "--role", required = true, paramLabel = "viewer|engineer|admin|device")
        private String role = "";

        @Option(names = "--site", paramLabel = "ID", description = "Default: every site. A device token needs one.")
        private @Nullable String site;

        @Option(names = "--name", paramLabel = "TEXT", description = "What to call it in the record.")
        private String name = "";

        @Override
        void run(Tokens tokens, SiteStore sites) {
            out().println(tokens.create(Role.named(role), site, name, WHO).token());
            if (site != null && !sites.ids().isEmpty() && !sites.ids().contains(site)) {
                err().println("There is no site " + site + " in this data folder yet. "
                        + Names.suggest(site, sites.ids()));
            }
        }
    }

    @Command(name = "list", description = "Lists the tokens, without their secrets.")
    static final class ListAll extends WithTokens {
        @Override
        void run(Tokens tokens, SiteStore sites) {
            TextTable table = new TextTable("Id", "Role", "Site", "Name", "Made", "Revoked");
            tokens.all()
                    .forEach(token -> table.row(
                            String.valueOf(token.id()),
                            Names.of(token.role()),
                            requireNonNullElse(token.site(), "every"),
                            token.name(),
                            token.createdAt().toString(),
                            token.revokedAt() == null ? "-" : token.revokedAt().toString()));
            table.print(out());
        }
    }

    @Command(name = "revoke", description = "Revokes a token. Whatever is using it is cut off within seconds.")
    static final class Revoke extends WithTokens {
        @Parameters(paramLabel = "ID", description = "From token list.")
        private long id;

        @Override
        void run(Tokens tokens, SiteStore sites) {
            tokens.revoke(
                    tokens.find(id)
                            .orElseThrow(() -> new BadInputException("there is no token " + id + ". See token list")),
                    WHO);
        }
    }
}
