package org.propwatch.analysis.drawing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.sitefile.PlanText;
import org.propwatch.ingest.reading.BadInputException;

class TracingTest {
    private static final Path TOWER = Path.of(System.getProperty("propwatch.root"), "examples/tower/tower.dxf");
    private static final Tracing.Layers TOWER_LAYERS = new Tracing.Layers(
            List.of("S-SLAB-EDGE"), List.of("S-COLS"), List.of("S-WALL"), List.of("S-SLAB-VOID"), List.of("S-GRID"));
    private static final Tracing.Layers LAYERS =
            new Tracing.Layers(List.of("slab"), List.of("cols"), List.of(), List.of(), List.of());
    private static final String SLAB =
            "0 LWPOLYLINE 8 slab 70 1 10 0 20 0 10 12000 20 0 10 12000 20 8000 10 0 20 8000 ";
    private static final String COLUMNS =
            "0 CIRCLE 8 cols 10 500 20 500 40 200 0 CIRCLE 8 cols 10 11500 20 500 40 200 0 CIRCLE 8 cols 10 6000 20 7500 40 200 ";

    /** Codes and values are parted by spaces here, and by line breaks in a file. */
    private static byte[] dxf(int unit, String blocks, String entities) {
        return ("0 SECTION 2 HEADER 9 $INSUNITS 70 " + unit + " 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks
                        + "0 ENDSEC 0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ")
                .replace(' ', '\n')
                .getBytes(UTF_8);
    }

    private static Plan plan(byte[] bytes, Tracing.Layers layers) {
        return PlanText.read(
                PlanText.of(Tracing.of(new Drawing(bytes), layers, null).keys()));
    }

    @Test
    void theTowerAsItWasDrawn() throws IOException {
        Plan plan = plan(Files.readAllBytes(TOWER), TOWER_LAYERS);
        assertThat(Shapes.FACTORY.createPolygon(plan.slab().getExteriorRing()).getArea())
                .isCloseTo(642.93, withinPercentage(0.5));
        assertThat(plan.slab().getArea()).isCloseTo(642.93 - 12.32 - 1.5, within(0.1));
        assertThat(plan.walls().stream()
                        .mapToDouble(wall -> wall.line().getLength())
                        .sum())
                .isCloseTo(11, within(0.05));
        double[] at = {
            0.4, 0.4, 0.4, 7, 0.4, 13.8, 0.4, 20.6, 0.4, 27, 7.7, 0.4, 8.2, 6.5, 7.3, 21.1, 7.7, 27, 15, 0.4, 15, 7, 15,
            13.8, 15, 20.6, 15, 27, 22.5, 0.4, 22.1, 7.4, 22.5, 13.8, 28.8, 1.6, 30, 7, 30, 13.8
        };
        assertThat(plan.columns()).hasSize(20);
        IntStream.range(0, 20)
                .forEach(i -> assertThat(plan.columns())
                        .anyMatch(column -> column.at().distance(new Coordinate(at[2 * i], at[2 * i + 1])) < 0.02));
        assertThat(plan.zones().get("B–C / 2–3").contains(Shapes.point(new Coordinate(11, 10))))
                .isTrue();
        assertThat(plan.zones().values().stream().mapToDouble(Geometry::getArea).sum())
                .isCloseTo(plan.slab().getArea(), within(0.01));
        assertThat(plan.columns().stream().map(plan::nameOf))
                .contains("column C/3")
                .doesNotHaveDuplicates();
    }

    @Test
    void aFileSavedAnotherWayGivesTheSamePlan() throws IOException {
        String text = Files.readString(TOWER).replace("\r\n", "\n");
        Map<String, Object> clean = Tracing.of(new Drawing(text.getBytes(UTF_8)), TOWER_LAYERS, null)
                .keys();
        Stream.of(
                        text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
                        ("\ufeff" + text).getBytes(UTF_8),
                        text.getBytes(UTF_16),
                        text.strip().getBytes(UTF_8))
                .forEach(bytes -> assertThat(Tracing.of(new Drawing(bytes), TOWER_LAYERS, null)
                                .keys())
                        .isEqualTo(clean));
    }

    /** The last three have a half circle of radius 4 m on one end. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "96|0 LINE 8 slab 10 0 20 0 11 11990 21 0 0 LINE 8 slab 10 12000 20 8000 11 12000 21 8 0 LINE 8 slab 10 12020 20 8000 11 0 21 8000 0 LINE 8 slab 10 0 20 7995 11 0 21 0",
                "96|0 HATCH 8 slab 91 1 92 2 72 0 73 1 93 4 10 0 20 0 10 12000 20 0 10 12000 20 8000 10 0 20 8000 97 0 75 0",
                "121.13|0 LWPOLYLINE 8 slab 70 1 10 0 20 0 10 12000 20 0 42 1 10 12000 20 8000 10 0 20 8000",
                "121.13|0 POLYLINE 8 slab 66 1 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 12000 20 0 42 1 0 VERTEX 10 12000 20 8000 0 VERTEX 10 0 20 8000 0 SEQEND",
                "121.13|0 LWPOLYLINE 8 slab 70 0 10 12000 20 8000 10 0 20 8000 10 0 20 0 10 12000 20 0 0 ARC 8 slab 10 12000 20 4000 40 4000 50 270 51 90"
            })
    void eachWayToDrawAnEdge(double areaM2, String edge) {
        assertThat(plan(dxf(4, "", edge + " " + COLUMNS), LAYERS).slab().getArea())
                .isCloseTo(areaM2, withinPercentage(0.2));
    }

    /** The inner block's centre is 1000 from its base. Doubled, mirrored and turned a quarter, it lies 2000 below the insertion. */
    @Test
    void blocksAreNestedScaledMirroredAndTurned() {
        String blocks =
                "0 BLOCK 2 inner 10 100 20 0 0 LWPOLYLINE 8 0 70 1 10 900 20 -75 10 1300 20 -75 10 1300 20 75 10 900 20 75 0 ENDBLK "
                        + "0 BLOCK 2 outer 10 0 20 0 0 INSERT 8 0 2 inner 10 0 20 0 41 2 42 2 0 ENDBLK ";
        assertThat(plan(dxf(4, blocks, SLAB + COLUMNS + "0 INSERT 8 cols 2 outer 10 3000 20 6000 41 -1 50 90 "), LAYERS)
                        .columns())
                .anySatisfy(column -> {
                    assertThat(column.at().distance(new Coordinate(3, 4))).isLessThan(0.002);
                    assertThat(List.of(column.sizeXM(), column.sizeYM())).containsExactly(0.3, 0.8);
                });
    }

    @Test
    void aHeaderThatLiesIsRefusedAndWhatIsSkippedIsSaid() {
        Drawing drawing = new Drawing(dxf(6, "", SLAB + COLUMNS + "0 REGION 8 cols "));
        assertThatThrownBy(() -> Tracing.of(drawing, LAYERS, null))
                .hasMessageContaining("--unit mm if the slab is 12.0 m × 8.0 m");
        assertThatThrownBy(() -> Tracing.of(drawing, LAYERS, DrawingUnit.FT)).hasMessageContaining("cannot be a floor");
        assertThat(Tracing.of(drawing, LAYERS, DrawingUnit.MM).remarks()).contains("Skipped on cols: 1 × REGION.");
    }

    @ParameterizedTest
    @CsvSource({"AC1032 and more, DWG", "AutoCAD Binary DXF, binary"})
    void otherFormatsSayHowToExport(String start, String named) {
        assertThatThrownBy(() -> new Drawing(start.getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(named)
                .hasMessageContaining("ASCII");
    }

    @Test
    void aBlockThatHoldsItselfIsRefused() {
        assertThatThrownBy(() ->
                        new Drawing(dxf(4, "0 BLOCK 2 a 0 INSERT 2 a 0 INSERT 2 a 0 ENDBLK ", "0 INSERT 8 cols 2 a ")))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void aMutatedDrawingGivesAPlanOrItsCause() throws IOException {
        List<String> clean = Files.readAllLines(TOWER);
        List<String> odd = List.of(
                "",
                "0",
                "-1",
                "1e308",
                "NaN",
                "99999999",
                "1e-300",
                "INSERT",
                "HATCH",
                "ENDSEC",
                "S-COLS",
                "S-SLAB-EDGE",
                "S-WALL",
                "S-GRID",
                "531210000",
                "180410000");
        Random random = new Random(17);
        int plans = 0;
        for (int round = 0; round < Integer.getInteger("mutations", 250); round++) {
            List<String> lines = new ArrayList<>(clean);
            for (int change = random.nextInt(12); change >= 0; change--) {
                int value = 1 + 2 * random.nextInt(lines.size() / 2 - 1);
                switch (random.nextInt(4)) {
                    case 0 ->
                        lines.subList(value - 1, value + (random.nextInt(20) == 0 ? 0 : 1))
                                .clear();
                    case 1 -> lines.set(value, clean.get(random.nextInt(clean.size())));
                    default -> lines.set(value, odd.get(random.nextInt(odd.size())));
                }
            }
            try {
                assertThat(plan(String.join("\n", lines).getBytes(UTF_8), TOWER_LAYERS)
                                .slab()
                                .isValid())
                        .isTrue();
                plans++;
            } catch (BadInputException refused) {
                assertThat(refused.getMessage()).isNotBlank().doesNotContain("Exception");
            }
        }
        assertThat(plans).isPositive();
    }

    @Test
    void aDropIsNoColumnAndAThickLineIsOne() {
        Plan plan = plan(
                dxf(
                        4,
                        "",
                        SLAB + COLUMNS
                                + "0 LWPOLYLINE 8 cols 70 1 10 5000 20 6500 10 7000 20 6500 10 7000 20 8500 10 5000 20 8500 "
                                + "0 LWPOLYLINE 8 cols 43 300 10 3000 20 4000 10 3600 20 4000 "),
                LAYERS);
        assertThat(plan.columns()).extracting(Plan.Column::sizeXM).containsExactlyInAnyOrder(0.314, 0.314, 0.314, 0.6);
    }

    @Test
    void theCrossInAShaftAndARecessInAFaceAreNoWalls() {
        String core = "0 LWPOLYLINE 8 walls 70 1 10 4000 20 3000 10 7000 20 3000 10 7000 20 6000 10 4000 20 6000 "
                + "0 LINE 8 walls 10 4000 20 3000 11 7000 21 6000 0 LINE 8 walls 10 7000 20 3000 11 4000 21 6000 "
                + "0 LINE 8 walls 10 1000 20 1000 11 5000 21 1000 0 LINE 8 walls 10 1000 20 1200 11 2500 21 1200 0 LINE 8 walls 10 3500 20 1200 11 5000 21 1200 ";
        assertThat(plan(
                                dxf(4, "", SLAB + COLUMNS + core),
                                new Tracing.Layers(
                                        List.of("slab"), List.of("cols"), List.of("walls"), List.of(), List.of()))
                        .walls())
                .extracting(wall -> wall.line().getLength())
                .containsExactlyInAnyOrder(3.0, 3.0, 3.0, 3.0, 1.5, 1.5);
    }

    @ParameterizedTest
    @CsvSource({"80", "150"})
    void closingAGapMovesNoEdge(int gapMm) {
        String edge = "0 LWPOLYLINE 8 slab 70 0 10 %d 20 0 10 12000 20 0 10 12000 20 8000 10 0 20 8000 10 0 20 0 "
                .formatted(gapMm);
        assertThat(plan(dxf(4, "", edge + COLUMNS), LAYERS).slab().getArea()).isCloseTo(96, within(0.001));
    }

    @Test
    void columnsThatAreAllButInLineStillHaveZones() {
        Plan plan = PlanText.read(
                "{outline_m: [[0, 0], [0, 10.55], [12.6, 10.55], [12.6, -0.05]], columns: [{grid: {x_m: [0.3, 6.3], y_m: [0.25, 5.25, 10.25]}}, {at_m: [[12.3, 0.25], [12.3, 5.25], [12.3, 10.25]]}]}");
        assertThat(plan.zones().values().stream().mapToDouble(Geometry::getArea).sum())
                .isCloseTo(plan.slab().getArea(), within(0.01));
    }
}
