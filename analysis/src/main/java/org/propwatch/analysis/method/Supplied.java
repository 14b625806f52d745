package org.propwatch.analysis.method;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.ZoneSprings;

/** The designer's own change in force for each prop. Part of a pour gives a prop the part that is in its own zone. */
final class Supplied implements Method {
    @Override
    public Optional<String> refusal(Case given) {
        Pour pour = given.pour();
        Assembly assembly = given.assembly();
        if (pour == null || pour.backpropLevels() != assembly.levels()) {
            return Optional.of("the designer's figures are for another arrangement of backprops");
        }
        return IntStream.range(0, assembly.propCount())
                .filter(prop -> predictedKn(pour, assembly, prop) == null)
                .mapToObj(prop -> "predicted_kn has no force for "
                        + assembly.position(prop).id() + " under "
                        + assembly.floor(assembly.levelOf(prop)).id())
                .findFirst();
    }

    @Override
    public Response respond(Case given) {
        Assembly assembly = given.assembly();
        Pour pour = requireNonNull(given.pour());
        Tiling top = assembly.tiling(0);
        double[] footprint = given.building().footprint(pour);
        double[][] knPerKpa = new double[footprint.length][assembly.propCount()];
        for (int prop = 0; prop < assembly.propCount(); prop++) {
            int level = assembly.levelOf(prop);
            int position = prop - assembly.first(level);
            int[] tiles = top.regions().stream()
                    .filter(zone -> assembly.kpaPerKn(0, zone, level)[position] > 0)
                    .flatMapToInt(zone -> Arrays.stream(zone.tiles()))
                    .toArray();
            if (Arrays.stream(tiles).allMatch(tile -> footprint[tile] == 0)) {
                tiles = IntStream.range(0, footprint.length).toArray();
            }
            double loadKn = pour.appliedKpa()
                    * Arrays.stream(tiles)
                            .mapToDouble(tile ->
                                    footprint[tile] * top.tiles().get(tile).areaM2())
                            .sum();
            for (int tile : tiles) {
                knPerKpa[tile][prop] = requireNonNull(predictedKn(pour, assembly, prop))
                        * top.tiles().get(tile).areaM2()
                        / loadKn;
            }
        }
        return new Response(assembly, ZoneSprings.fromSpans(assembly)).sharingTopSlab(knPerKpa);
    }

    private static @Nullable Double predictedKn(Pour pour, Assembly assembly, int prop) {
        return pour.predictedKn()
                .getOrDefault(assembly.floor(assembly.levelOf(prop)).id(), Map.of())
                .get(assembly.position(prop).id());
    }
}
