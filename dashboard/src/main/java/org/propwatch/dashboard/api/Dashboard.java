package org.propwatch.dashboard.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.live.Stores;
import org.propwatch.dashboard.access.Accounts;
import org.propwatch.dashboard.access.Logins;
import org.propwatch.dashboard.access.Tokens;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.http.Gate;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.NotifySettings;
import org.propwatch.dashboard.notify.NotifyVerticle;
import org.propwatch.dashboard.notify.Outbox;
import org.propwatch.dashboard.notify.Recipients;
import org.propwatch.dashboard.permit.Permits;
import org.propwatch.ingest.decode.Intake;
import org.propwatch.ingest.store.Database;

/** Everything that people deal with, put together: the routes, the gate in front of them, and the notifications. */
public final class Dashboard {
    private final Tokens tokens;
    private final Accounts accounts;
    private final AlarmDesk desk;
    private final Outbox outbox;
    private final Gate gate;
    private final NotifyVerticle notify;
    private final Streams streams;
    private final List<Route> routes;

    /**
     * @param open whether everyone is let in with no login, as in the demo
     * @param scratch a folder for uploads and exports
     */
    public Dashboard(
            Sites sites,
            Intake intake,
            NotifySettings settings,
            Surroundings surroundings,
            boolean open,
            Path scratch) {
        Stores stores = sites.stores();
        Database database = stores.database();
        Logbook logbook = stores.logbook();
        tokens = new Tokens(database, logbook, stores.clock());
        accounts = new Accounts(database, logbook);
        desk = new AlarmDesk(database, logbook, stores.clock());
        outbox = new Outbox(database, logbook, stores.clock());
        Logins logins = new Logins(database, accounts, tokens, stores.clock());
        Permits permits = new Permits(database, logbook);
        Recipients recipients = new Recipients(database, logbook, settings.recipients(), settings.webhookSecret());
        gate = new Gate(sites, tokens, logins, open);
        notify = new NotifyVerticle(
                sites,
                desk,
                outbox,
                recipients,
                settings,
                () -> surroundings.problems().isEmpty());
        streams = new Streams(gate, desk);
        sites.listen(streams);
        ArchivedSites archived = new ArchivedSites(database, logbook);
        routes = Stream.of(
                        new HealthRoutes(surroundings, notify).routes(),
                        new SessionRoutes(accounts, tokens, logins, gate, surroundings).routes(),
                        new PeopleRoutes(accounts, tokens).routes(),
                        new StateRoutes(sites, desk, streams, archived).routes(),
                        new AlarmRoutes(desk, logbook).routes(),
                        new EventRoutes(permits).routes(),
                        new PermitRoutes(permits, desk, recipients).routes(),
                        new SiteFileRoutes(sites).routes(),
                        new ChannelRoutes(stores, intake).routes(),
                        new MappingRoutes(stores, intake).routes(),
                        new ImportRoutes(stores, scratch).routes(),
                        new ExportRoutes(stores, desk, permits, surroundings.version(), scratch).routes(),
                        new NotifyRoutes(recipients, outbox, notify).routes(),
                        new PhoneRoutes(recipients, outbox, notify).routes(),
                        new LinkRoutes(sites, desk, notify.links()).routes(),
                        archived.routes(),
                        new Underlays(database).routes(),
                        DrawingRoutes.routes(),
                        new DesignRoutes(surroundings.version()).routes(),
                        PlanningRoutes.routes())
                .flatMap(List::stream)
                .toList();
    }

    /** Tells the site's open pages if it has stalled. Call it every second. */
    public void showStall(LiveSite site) {
        streams.showStall(site);
    }

    public List<Route> routes() {
        return routes;
    }

    public Gate gate() {
        return gate;
    }

    public Tokens tokens() {
        return tokens;
    }

    public Accounts accounts() {
        return accounts;
    }

    public AlarmDesk desk() {
        return desk;
    }

    public Outbox outbox() {
        return outbox;
    }

    public NotifyVerticle notifications() {
        return notify;
    }
}
