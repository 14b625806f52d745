package org.propwatch.dashboard.report;

import com.lowagie.text.Element;
import com.lowagie.text.pdf.PdfTemplate;
import java.awt.Color;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.ingest.text.Numbers;

/** A trend with its band, prediction and limit, and marks at the start and end of the pour. Gaps are left as gaps. */
final class ChartFigure {
    static final float HEIGHT = 150;
    private static final float LEFT = 30;
    private static final float BOTTOM = 18;
    private static final float TOP = HEIGHT - 24;
    private static final int MOST_TIMES = 6;
    private static final long MINUTES_A_DAY = 1440;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH);

    private final List<TrendPoint> points;
    private final PourFacts.Period period;
    private final Instant from;
    private final long gapMs;
    private final DoubleUnaryOperator shown;
    private final double step;
    private final double least;
    private final double most;

    /** @param shown gives a value in the units of the axis */
    ChartFigure(List<TrendPoint> points, PourFacts.Period period, long gapMs, DoubleUnaryOperator shown) {
        this.shown = shown;
        this.points = points;
        this.period = period;
        this.gapMs = gapMs;
        long firstMs = Math.min(points.get(0).timeMs(), period.start().toEpochMilli());
        from = Instant.ofEpochMilli(Math.max(period.from().toEpochMilli(), firstMs - 60_000));
        DoubleSummaryStatistics range = points.stream()
                .flatMap(point -> Stream.of(
                        point.least(), point.most(), point.low(), point.high(), point.predicted(), point.limit()))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .map(shown)
                .summaryStatistics();
        double rough = Math.max(0.2, range.getMax() - range.getMin()) / 5;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        step = decade * (rough / decade > 5 ? 10 : rough / decade > 2 ? 5 : 2);
        // An unloaded prop reads a little either side of nothing, which is not worth a whole step of the axis.
        least = range.getMin() < step && range.getMin() > -0.1 * step
                ? 0
                : step * Math.floor(range.getMin() / step - 0.1);
        most = step * Math.ceil(range.getMax() / step + 0.1);
    }

    void draw(Paper paper, PdfTemplate canvas, String title, String basis, ZoneId zone) {
        paper.label(canvas, title, Element.ALIGN_LEFT, 0, HEIGHT - 10, Paper.INK);
        paper.label(
                canvas,
                "Black: " + (basis.isEmpty() ? "the load" : basis)
                        + ", in its 95% band; upright, a minute's range. Dashed: predicted. Red: limit.",
                Element.ALIGN_RIGHT,
                Paper.WIDTH,
                HEIGHT - 10,
                Paper.GREY);
        for (int i = 0; least + i * step < most + step / 2; i++) {
            rule(canvas, LEFT, onAxis(least + i * step), Paper.WIDTH, onAxis(least + i * step), Paper.SHADE);
            paper.label(
                    canvas,
                    step < 1 ? Wording.kpa(least + i * step) : Numbers.format(Math.rint(least + i * step)),
                    Element.ALIGN_RIGHT,
                    LEFT - 4,
                    onAxis(least + i * step) - 2.5,
                    Paper.GREY);
        }
        times(paper, canvas, zone);
        for (TrendPoint point : points) {
            if (point.low() != null && point.high() != null) {
                rule(
                        canvas,
                        x(point.timeMs()),
                        y(Math.min(point.low(), point.least())),
                        x(point.timeMs()),
                        y(Math.max(point.high(), point.most())),
                        Paper.RULE,
                        1.5f);
            }
        }
        mark(paper, canvas, "start", period.start(), Element.ALIGN_RIGHT);
        if (period.end() != null) {
            mark(paper, canvas, "end", period.end(), Element.ALIGN_LEFT);
        }
        line(canvas, TrendPoint::limit, Paper.RED, 0);
        line(canvas, TrendPoint::predicted, Paper.GREY, 3);
        line(canvas, TrendPoint::value, Paper.INK, 0);
        // A rise or fall that is over within the minute would otherwise leave the line flat.
        points.stream()
                .filter(point -> y(point.most()) - y(point.least()) > 1)
                .forEach(point -> rule(
                        canvas, x(point.timeMs()), y(point.least()), x(point.timeMs()), y(point.most()), Paper.INK, 1));
    }

    /** At round times by the site's clock. */
    private void times(Paper paper, PdfTemplate canvas, ZoneId zone) {
        long roughMinutes = Duration.between(from, period.to()).toMinutes() / MOST_TIMES;
        long minutes = LongStream.of(1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720)
                .filter(each -> each > roughMinutes)
                .findFirst()
                .orElse(MINUTES_A_DAY * (roughMinutes / MINUTES_A_DAY + 1));
        for (LocalDateTime local = from.atZone(zone).toLocalDate().atStartOfDay();
                !local.atZone(zone).toInstant().isAfter(period.to());
                local = local.plusMinutes(minutes)) {
            ZonedDateTime time = local.atZone(zone);
            if (!time.toInstant().isBefore(from)) {
                float x = x(time.toInstant().toEpochMilli());
                rule(canvas, x, BOTTOM, x, BOTTOM - 4, Paper.GREY);
                paper.label(
                        canvas,
                        TIME.format(time),
                        Element.ALIGN_CENTER,
                        Math.min(x, Paper.WIDTH - LEFT),
                        6,
                        Paper.GREY);
            }
        }
    }

    /** Its name goes above the chart, where no line runs through it. */
    private void mark(Paper paper, PdfTemplate canvas, String name, Instant time, int side) {
        rule(canvas, x(time.toEpochMilli()), BOTTOM, x(time.toEpochMilli()), TOP + 6, Paper.GREY);
        paper.label(
                canvas,
                name,
                side,
                x(time.toEpochMilli()) + (side == Element.ALIGN_LEFT ? 2 : -2),
                TOP + 2,
                Paper.GREY);
    }

    /** A reading with no neighbour is drawn as a short dash, so that it shows. */
    private void line(PdfTemplate canvas, Function<TrendPoint, @Nullable Double> value, Color colour, float dash) {
        canvas.setColorStroke(colour);
        canvas.setLineWidth(1);
        canvas.setLineDash(dash == 0 ? new float[0] : new float[] {dash, dash}, 0);
        long lastMs = Long.MIN_VALUE / 2;
        for (TrendPoint point : points) {
            Double y = value.apply(point);
            if (y != null) {
                if (point.timeMs() - lastMs > gapMs) {
                    canvas.moveTo(x(point.timeMs()) - (points.size() < 10 ? 12 : 1), y(y));
                }
                canvas.lineTo(x(point.timeMs()), y(y));
                lastMs = point.timeMs();
            }
        }
        canvas.stroke();
        canvas.setLineDash(0);
    }

    private static void rule(PdfTemplate canvas, float x0, float y0, float x1, float y1, Color colour) {
        rule(canvas, x0, y0, x1, y1, colour, 0.5f);
    }

    private static void rule(PdfTemplate canvas, float x0, float y0, float x1, float y1, Color colour, float width) {
        canvas.setColorStroke(colour);
        canvas.setLineWidth(width);
        canvas.moveTo(x0, y0);
        canvas.lineTo(x1, y1);
        canvas.stroke();
    }

    private float x(long timeMs) {
        return LEFT
                + (Paper.WIDTH - LEFT - 2)
                        * (timeMs - from.toEpochMilli())
                        / Duration.between(from, period.to()).toMillis();
    }

    private float y(double value) {
        return onAxis(shown.applyAsDouble(value));
    }

    private float onAxis(double value) {
        return (float) (BOTTOM + (TOP - BOTTOM) * (value - least) / (most - least));
    }
}
