package org.propwatch.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.file.ReadOptions;
import org.propwatch.ingest.file.ReadingFile;
import org.propwatch.ingest.file.ReadingSink;
import org.propwatch.ingest.reading.Reading;

/** The example sites and their records, for tests. */
public final class Examples {
    private static final Path ROOT = Path.of(System.getProperty("propwatch.root"), "examples");

    private Examples() {}

    public static Path path(String name) {
        return ROOT.resolve(name);
    }

    public static String yaml(String example) {
        return SiteFile.text(path(example + "/site.yaml"));
    }

    public static Site site(String example) {
        return SiteFile.read(path(example + "/site.yaml"));
    }

    public static List<Reading> readings(String file) {
        List<Reading> readings = new ArrayList<>();
        ReadingFile.read(path(file), file, ReadOptions.DETECT, new ReadingSink() {
            @Override
            public void reading(Reading reading) {
                readings.add(reading);
            }

            @Override
            public void skipped(String message) {
                throw new AssertionError(message);
            }
        });
        return readings;
    }

    public static Engine engine(Site site, List<Reading> readings) {
        MemoryHistory history = new MemoryHistory();
        readings.forEach(history::add);
        return new Engine(site, history);
    }

    /** The rows of a small CSV file with no quoting, under its header. */
    public static List<List<String>> rows(String file) {
        return SiteFile.text(path(file))
                .lines()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    public static SlabState slab(SiteState state, String floor, String zone) {
        return state.slabs().stream()
                .filter(slab -> slab.floor().equals(floor) && slab.zone().equals(zone))
                .findFirst()
                .orElseThrow();
    }

    public static PropState prop(SiteState state, String floor, String id) {
        return state.props().stream()
                .filter(prop -> prop.floor().equals(floor) && prop.id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
