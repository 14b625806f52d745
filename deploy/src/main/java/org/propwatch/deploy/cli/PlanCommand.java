package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.drawing.Drawing;
import org.propwatch.analysis.drawing.DrawingUnit;
import org.propwatch.analysis.drawing.Tracing;
import org.propwatch.analysis.sitefile.DrawingFile;
import org.propwatch.analysis.sitefile.PlanText;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.reading.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plan", description = "Prints a plan from a DXF drawing, as YAML. With no layers named, lists them.")
final class PlanCommand extends Action {
    @Parameters(paramLabel = "FILE.dxf")
    private Path file = Path.of("");

    @Option(
            names = "--slab",
            paramLabel = "LAYER",
            description = "The edge of the slab. Each layer flag may be repeated.")
    private List<String> slab = new ArrayList<>();

    @Option(names = "--columns", paramLabel = "LAYER")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--walls", paramLabel = "LAYER", description = "Only those that hold the slab up.")
    private List<String> walls = new ArrayList<>();

    @Option(names = "--openings", paramLabel = "LAYER")
    private List<String> openings = new ArrayList<>();

    @Option(names = "--grid", paramLabel = "LAYER", description = "Grid lines, which give the zones their names.")
    private List<String> grid = new ArrayList<>();

    @Option(names = "--unit", paramLabel = "UNIT", description = "mm, cm, m, in or ft. Default: what the drawing says.")
    private @Nullable String unit;

    @Option(
            names = "--units",
            paramLabel = "si|us",
            description = "us writes the plan in feet and inches. Default: si.")
    private String units = "si";

    @Override
    public void run() {
        try {
            Drawing drawing = DrawingFile.read(file);
            if (Stream.of(slab, columns, walls, openings, grid).allMatch(List::isEmpty)) {
                TextTable table = new TextTable("Layer", "Holds");
                drawing.layers().forEach(layer -> table.row(layer.name(), layer.inWords()));
                table.print(out());
                out().println("Name them with --slab, --columns, --walls, --openings and --grid.");
                return;
            }
            if (slab.isEmpty() || (columns.isEmpty() && walls.isEmpty())) {
                throw new BadInputException(
                        "name the layer of the slab with --slab, and of what holds it up with --columns or --walls");
            }
            Tracing tracing = Tracing.of(
                    drawing,
                    new Tracing.Layers(slab, columns, walls, openings, grid),
                    unit == null ? null : DrawingUnit.named(unit));
            String yaml =
                    PlanText.of(Units.named(units) == Units.US ? PlanText.inUsUnits(tracing.keys()) : tracing.keys());
            tracing.remarks().stream().map(Units.named(units)::sentence).forEach(err()::println);
            PlanText.read(yaml);
            out().print(yaml);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }
}
