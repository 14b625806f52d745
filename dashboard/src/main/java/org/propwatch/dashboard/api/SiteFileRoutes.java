package org.propwatch.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.predict.SiteCheck;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.MappingReader;
import org.propwatch.analysis.sitefile.SiteEdits;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.ingest.reading.BadInputException;

/** Making a site and changing its file. Every change is a new version. */
final class SiteFileRoutes {
    /** @param error what is wrong with the file, if anything; then there is no drawing */
    record Preview(
            @Nullable String error,
            @Nullable Integer line,
            @Nullable SiteDrawing site,
            List<String> warnings) {}

    record Saved(String id, int version) {}

    private static final String NAME = "the site file";

    private final Sites sites;

    SiteFileRoutes(Sites sites) {
        this.sites = sites;
    }

    List<Route> routes() {
        return List.of(
                Route.post("sites", Role.ADMIN, this::create),
                Route.post("preview", Role.ADMIN, this::preview),
                Route.get(
                        "sites/{site}/file",
                        Role.VIEWER,
                        call -> Reply.bytes(
                                "application/yaml; charset=utf-8",
                                call.site().id() + ".yaml",
                                yaml(call, (int) call.whole(
                                                "version",
                                                1,
                                                Integer.MAX_VALUE,
                                                call.site().version()))
                                        .getBytes(UTF_8))),
                Route.put(
                        "sites/{site}/file",
                        Role.ADMIN,
                        call -> change(
                                call,
                                requireNonNullElse(call.query("reason"), ""),
                                old -> SiteFile.text(call.bytes(), NAME))),
                Route.get(
                        "sites/{site}/versions",
                        Role.VIEWER,
                        call -> sites.stores().sites().versions(call.site().id())),
                Route.post(
                        "sites/{site}/instruments",
                        Role.ADMIN,
                        call -> change(call, reason(call), old -> attach(call, old))),
                Route.put(
                        "sites/{site}/mappings/{id}",
                        Role.ADMIN,
                        call -> change(call, requireNonNullElse(call.query("reason"), ""), old -> map(call, old))),
                Route.delete(
                        "sites/{site}/mappings/{id}",
                        Role.ADMIN,
                        call -> change(call, requireNonNullElse(call.query("reason"), ""), old -> unmap(call, old))),
                Route.post(
                        "sites/{site}/design",
                        Role.ADMIN,
                        call -> change(call, reason(call), old -> DesignRoutes.adopt(call, old))),
                Route.post(
                        "sites/{site}/units",
                        Role.ADMIN,
                        call -> change(
                                call, reason(call), old -> SiteEdits.units(old, Units.named(required(call, "units"))))),
                Route.post(
                        "sites/{site}/floors",
                        Role.ADMIN,
                        call -> change(call, reason(call), old -> SiteEdits.addFloor(old, required(call, "id")))));
    }

    /** A file for a site that is here is checked with what has been logged there, as it will be once it is saved. */
    private Preview preview(Call call) {
        try {
            Site file = SiteFile.parse(SiteFile.text(call.bytes(), NAME), NAME);
            Building building = new Building(sites.find(file.id())
                    .filter(live -> call.caller().may(Role.ADMIN, live.id()))
                    .map(live -> live.withLog(file))
                    .orElse(file));
            return new Preview(
                    null,
                    null,
                    SiteDrawing.of(building.site(), building, 0),
                    SiteCheck.of(building).warnings());
        } catch (BadInputException e) {
            Matcher located = Pattern.compile(NAME + ": line (\\d+): (.*)", Pattern.DOTALL)
                    .matcher(String.valueOf(e.getMessage()));
            return located.matches()
                    ? new Preview(located.group(2), Integer.valueOf(located.group(1)), null, List.of())
                    : new Preview(e.getMessage(), null, null, List.of());
        }
    }

    private synchronized Reply create(Call call) {
        String yaml = SiteFile.text(call.bytes(), NAME);
        Site site = SiteFile.parse(yaml, NAME);
        if (!call.caller().may(Role.ADMIN, site.id())) {
            throw new Refusal(403, "this needs the role admin on every site, or on " + site.id());
        }
        if (sites.find(site.id()).isPresent()) {
            throw new Refusal(409, "there is already a site " + site.id() + ". Choose another id, or edit that one");
        }
        return Reply.json(
                201, new Saved(site.id(), sites.save(site, yaml, call.who()).version()));
    }

    /** With {@code ?version=}, the change is refused if someone else has saved since that version was read. */
    private synchronized Saved change(Call call, String reason, UnaryOperator<String> edit) {
        LiveSite live = call.site();
        if (call.whole("version", 1, Integer.MAX_VALUE, live.version()) != live.version()) {
            throw new Refusal(
                    409,
                    "the site file is now at version " + live.version()
                            + ". Copy your changes, reload it, and make them again");
        }
        String old = yaml(call, live.version());
        String yaml = edit.apply(old);
        Site site = SiteFile.parse(yaml, NAME);
        if (!site.id().equals(live.id())) {
            throw new BadInputException(
                    "a site's id cannot change from " + live.id() + ", since its readings are stored under it");
        }
        return new Saved(
                site.id(),
                yaml.equals(old)
                        ? live.version()
                        : sites.save(site, yaml, call.who(), reason).version());
    }

    private static String attach(Call call, String yaml) {
        String instrument = call.text("instrument").strip();
        return SiteEdits.attach(
                yaml,
                required(call, "floor"),
                required(call, "position"),
                instrument.isEmpty() ? null : instrument,
                call.json().getValue("definition") instanceof JsonObject definition ? definition.encode() : null);
    }

    private static String map(Call call, String yaml) {
        return SiteEdits.map(
                yaml,
                MappingReader.read(call.path("id"), call.json().encode()).id(),
                call.json().encode());
    }

    private static String unmap(Call call, String yaml) {
        if (call.site().site().mappings().stream()
                .noneMatch(mapping -> mapping.id().equals(call.path("id")))) {
            throw Refusal.notFound("mapping", call.path("id"));
        }
        return SiteEdits.map(yaml, call.path("id"), null);
    }

    private static String reason(Call call) {
        return requireNonNullElse(call.query("reason"), call.text("reason"));
    }

    private static String required(Call call, String field) {
        if (call.text(field).isBlank()) {
            throw new BadInputException(field + " is missing");
        }
        return call.text(field).strip();
    }

    private String yaml(Call call, int version) {
        return sites.stores()
                .sites()
                .yaml(call.site().id(), version)
                .orElseThrow(() -> Refusal.notFound("version", String.valueOf(version)));
    }
}
