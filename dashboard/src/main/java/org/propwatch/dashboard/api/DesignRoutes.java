package org.propwatch.dashboard.api;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.vertx.core.json.JsonArray;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.design.Backpropping;
import org.propwatch.analysis.design.Designer;
import org.propwatch.analysis.design.GaugePlan;
import org.propwatch.analysis.design.GaugePlanner;
import org.propwatch.analysis.design.Margins;
import org.propwatch.analysis.drawing.PropDrawing;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.plan.PlanKeys;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteEdits;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;
import org.propwatch.dashboard.report.DesignSheet;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;

/** Designing backprops and gauges, and putting a design on paper. */
final class DesignRoutes {
    private static final int MOST_PROPS = 5000;

    record Choice(
            int levels,
            double preloadKn,
            List<List<BigDecimal>> atM,
            String summary,
            String reason,
            Check governing,
            List<Check> checks) {}

    record Designs(
            List<Choice> choices,
            List<String> notChecked,
            List<String> remarks,
            @Nullable String failure) {}

    private final String version;
    private final Semaphore searching = new Semaphore(1);

    DesignRoutes(String version) {
        this.version = version;
    }

    List<Route> routes() {
        return List.of(
                Route.get("sites/{site}/designs", Role.ENGINEER, this::search),
                Route.get("sites/{site}/gauges", Role.VIEWER, DesignRoutes::gauges),
                Route.get("sites/{site}/design.pdf", Role.VIEWER, this::sheet),
                Route.get(
                        "sites/{site}/props.dxf",
                        Role.VIEWER,
                        call -> Reply.bytes(
                                "image/vnd.dxf",
                                fileName(call, "props.dxf"),
                                PropDrawing.of(call.site().site(), PlanningRoutes.pour(call))
                                        .getBytes(US_ASCII))));
    }

    /** One at a time, so that the live analysis always has a core. */
    private Designs search(Call call) {
        Engine engine = call.site().engine();
        Margins margins = Margins.of(engine.site().limits(), fraction(call, "slab_use"), fraction(call, "prop_use"));
        String pour = PlanningRoutes.pour(call).id();
        if (!searching.tryAcquire()) {
            throw new Refusal(409, "another design is being searched for. Try again in a minute");
        }
        try {
            Designer.Result result = new Designer(engine.site(), pour, engine.history(), margins, tried -> {}).design();
            return new Designs(
                    result.choices().stream()
                            .map(choice -> new Choice(
                                    choice.props().levels(),
                                    choice.props().preloadKn(),
                                    choice.props().places().stream()
                                            .map(PlanKeys::point)
                                            .toList(),
                                    choice.props().inWords(),
                                    result.reasonFor(choice),
                                    choice.checks().get(0),
                                    choice.checks()))
                            .toList(),
                    result.notChecked(),
                    result.remarks(),
                    result.failure());
        } finally {
            searching.release();
        }
    }

    private static @Nullable Double fraction(Call call, String name) {
        String text = call.query(name);
        return text == null ? null : Numbers.parseEither(text);
    }

    /** The site file with the design in the request's body. */
    static String adopt(Call call, String yaml) {
        Site site = call.site().site();
        Pour pour = site.pour(call.text("pour"));
        if (!(call.json().getValue("levels") instanceof Integer levels
                && call.json().getValue("preload_kn") instanceof Number preloadKn
                && call.json().getValue("at_m") instanceof JsonArray places
                && places.size() <= MOST_PROPS)) {
            throw new BadInputException(
                    "a design needs levels, preload_kn, and at_m with up to " + MOST_PROPS + " points");
        }
        Backpropping design = new Backpropping(
                levels,
                preloadKn.doubleValue(),
                places.stream().map(DesignRoutes::point).toList());
        Timeline timeline = call.site().engine().timeline();
        if (site.poursOf(pour.floor()).stream().anyMatch(part -> timeline.end().of(part) != null)) {
            throw new Refusal(409, pour.floor().id() + " has been started, so a design would rewrite its record");
        }
        for (Floor floor : design.floors(site, pour)) {
            if (site.events().stream()
                    .anyMatch(event -> event instanceof Event.BackpropsInstalled put
                            && put.floor().equals(floor.id()))) {
                throw new Refusal(
                        409,
                        "backprops have been logged as in under " + floor.id()
                                + ", so a design would rewrite their record. If they are not in, withdraw that event first");
            }
        }
        return SiteEdits.adopt(yaml, pour.id(), design);
    }

    private static Coordinate point(@Nullable Object value) {
        if (!(value instanceof JsonArray pair
                && pair.size() == 2
                && pair.getValue(0) instanceof Number x
                && pair.getValue(1) instanceof Number y
                && Math.abs(x.doubleValue()) + Math.abs(y.doubleValue()) < 1e9)) {
            throw new BadInputException("each of at_m should be [x, y], in metres");
        }
        return new Coordinate(x.doubleValue(), y.doubleValue());
    }

    private static GaugePlan gauges(Call call) {
        Planner planner = planner(call);
        Pour pour = PlanningRoutes.pour(call);
        return new GaugePlanner(planner, pour, planner.timeOf(pour))
                .plan(call.query("count") == null ? null : (int) call.whole("count", 1, GaugePlanner.MOST_GAUGES, 0));
    }

    private Reply sheet(Call call) {
        Pour pour = PlanningRoutes.pour(call);
        Planner planner = planner(call);
        return Reply.bytes(
                "application/pdf",
                fileName(call, "design.pdf"),
                ExportRoutes.pdf(DesignSheet.of(
                        planner,
                        pour,
                        null,
                        planner.timeOf(pour),
                        version,
                        "version " + call.site().version(),
                        call.paperUnits())));
    }

    private static Planner planner(Call call) {
        Engine engine = call.site().engine();
        return new Planner(engine.building(), engine.history());
    }

    private static String fileName(Call call, String end) {
        return call.site().id() + "-" + PlanningRoutes.pour(call).id() + "-" + end;
    }
}
