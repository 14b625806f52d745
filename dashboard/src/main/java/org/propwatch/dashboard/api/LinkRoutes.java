package org.propwatch.dashboard.api;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.state.Verdict;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.answer.WhatToDo;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.HttpVerticle;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.notify.Links;

/** The page that a message links to. The link stands in for a login. Only a POST changes anything, since mail scanners open links. */
final class LinkRoutes {
    /**
     * @param answer the site's, now
     * @param alarms those of the message, as they are now
     * @param whatToDo the instructions in those that are active
     * @param worse the ids of those that have turned red since, which this link cannot acknowledge
     * @param othersWaiting how many active alarms that nobody has acknowledged are not in this message
     */
    record Shown(
            String recipient,
            boolean mayAcknowledge,
            @Nullable Heading site,
            @Nullable Answer answer,
            List<AlarmView> alarms,
            List<String> whatToDo,
            List<String> worse,
            long othersWaiting,
            @Nullable Where where) {}

    record Heading(String id, String name, String timezone, boolean rehearsal, Instant at, Units units) {}

    /** The floor of the worst alarm, with the verdict on each zone, and on each prop that is in trouble or is a gauge in a zone that is. */
    record Where(
            SiteDrawing.Drawing plan,
            SiteDrawing.Level floor,
            Map<String, Verdict> zones,
            Map<String, Verdict> props) {}

    private final Sites sites;
    private final AlarmDesk desk;
    private final Links links;

    LinkRoutes(Sites sites, AlarmDesk desk, Links links) {
        this.sites = sites;
        this.desk = desk;
        this.links = links;
    }

    List<Route> routes() {
        return List.of(
                Route.get(Links.PATH + "{link}", null, this::page),
                Route.get(Links.PATH + "{link}/alarms", null, call -> show(link(call))),
                Route.post(Links.PATH + "{link}", null, this::acknowledge));
    }

    /** The page says why a link does not work, and the status says so to a program. */
    private Reply page(Call call) {
        return HttpVerticle.page(
                links.open(call.path("link"))
                        .map(link -> link.ended() == null ? 200 : 410)
                        .orElse(404),
                "answer.html");
    }

    private Links.Link link(Call call) {
        Links.Link link = links.open(call.path("link"))
                .orElseThrow(
                        () -> new Refusal(404, "this link is not one of this server's. It may have been cut short"));
        if (link.ended() != null) {
            throw new Refusal(410, link.ended());
        }
        return link;
    }

    private LiveSite site(Links.Link link) {
        return sites.find(link.site())
                .orElseThrow(() -> new Refusal(410, "this link's site is not watched from this server"));
    }

    private static List<Alarm> alarms(LiveSite site, Links.Link link) {
        return site.alarms().stream()
                .filter(alarm -> link.alarms().containsKey(alarm.id()))
                .toList();
    }

    private Reply acknowledge(Call call) {
        Links.Link link = link(call);
        if (!link.mayAcknowledge()) {
            throw new Refusal(403, "this link only shows the alarm. Someone else must acknowledge it");
        }
        if (!link.alarms().isEmpty()) {
            List<Alarm> asSent = alarms(site(link), link).stream()
                    .filter(alarm -> alarm.severity() == link.alarms().get(alarm.id()))
                    .toList();
            if (asSent.isEmpty()) {
                throw new Refusal(
                        409,
                        "the alarm has turned red since this message was sent. Use the link in the newer message, or sign in");
            }
            desk.acknowledge(
                    link.site(),
                    asSent.stream()
                            .filter(alarm -> desk.view(link.site(), alarm).acknowledgedAt() == null)
                            .toList(),
                    call.text("note").strip(),
                    link.recipient() + " (by link)");
        }
        return show(link);
    }

    private Reply show(Links.Link link) {
        if (link.site().isEmpty()) {
            return Reply.json(
                    200, new Shown(link.recipient(), false, null, null, List.of(), List.of(), List.of(), 0, null));
        }
        LiveSite site = site(link);
        SiteState state = site.lastState();
        Units units = requireNonNullElse(link.units(), site.site().units());
        List<AlarmView> alarms = desk.views(site.id(), alarms(site, link)).stream()
                .sorted(Comparator.comparingInt(AlarmView::rank))
                .toList();
        return Reply.json(
                200,
                new Shown(
                        link.recipient(),
                        link.mayAcknowledge(),
                        new Heading(site.id(), state.name(), state.timezone(), state.rehearsal(), state.at(), units),
                        state.answer(),
                        alarms,
                        WhatToDo.about(alarms).stream().map(units::sentence).toList(),
                        alarms.stream()
                                .filter(alarm ->
                                        alarm.severity() != link.alarms().get(alarm.id()))
                                .map(AlarmView::id)
                                .toList(),
                        desk.views(site.id(), site.alarms()).stream()
                                .filter(alarm -> alarm.clearedAt() == null
                                        && alarm.acknowledgedAt() == null
                                        && alarm.shelvedUntil() == null
                                        && !link.alarms().containsKey(alarm.id()))
                                .map(AlarmView::incident)
                                .distinct()
                                .count(),
                        alarms.isEmpty()
                                ? null
                                : where(site.site(), state, alarms.get(0).floor())),
                Map.of(),
                units);
    }

    private static @Nullable Where where(Site site, SiteState state, String floorId) {
        Floor floor = site.floors().stream()
                .filter(each -> each.id().equals(floorId))
                .findFirst()
                .orElse(null);
        if (floor == null || floor.plan() == null) {
            return null;
        }
        Map<String, Verdict> zones = state.slabs().stream()
                .filter(slab -> slab.floor().equals(floorId))
                .collect(Collectors.toMap(SlabState::zone, SlabState::verdict));
        return new Where(
                SiteDrawing.drawing(floor.plan()),
                SiteDrawing.level(floor, List.of()),
                zones,
                state.props().stream()
                        .filter(prop -> prop.floor().equals(floorId)
                                && !prop.falsework()
                                && (isTrouble(prop.verdict())
                                        || (prop.gauge() != null && isTrouble(zones.get(prop.zone())))))
                        .collect(Collectors.toMap(PropState::id, PropState::verdict)));
    }

    private static boolean isTrouble(@Nullable Verdict verdict) {
        return verdict != null && verdict.level().compareTo(Answer.Level.AMBER) >= 0;
    }
}
