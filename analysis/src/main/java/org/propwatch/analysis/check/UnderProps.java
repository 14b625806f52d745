package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.Vectors;

/** Bearing and punching of a slab under the plate of a prop or leg. Each is given for the worst one. */
final class UnderProps {
    /** Assumed. */
    private static final double LOAD_FACTOR = 1.5;

    private final LoadedSlab slab;
    private final Floor floor;
    private final List<LoadedSlab.Contact> contacts;

    private record Plate(LoadedSlab.Contact contact, int index) {
        Layout.Position position() {
            return contact.props().layout().positions().get(index);
        }

        double kn() {
            return contact.kn()[index];
        }

        double sideMm() {
            return contact.props().type().plateMm();
        }

        String name() {
            return say(contact.name(), position().id());
        }
    }

    private UnderProps(LoadedSlab slab, List<LoadedSlab.Contact> contacts) {
        this.slab = slab;
        floor = slab.floor();
        this.contacts = contacts;
    }

    static List<Check> checks(LoadedSlab slab, List<LoadedSlab.Contact> contacts) {
        UnderProps under = new UnderProps(slab, contacts);
        List<Plate> plates = under.contacts.stream()
                .flatMap(contact -> IntStream.range(0, contact.kn().length).mapToObj(i -> new Plate(contact, i)))
                .toList();
        return plates.isEmpty()
                ? List.of()
                : List.of(
                        under.worst(plates, under::bearing, Check.Kind.PROP_BEARING),
                        under.worst(plates, under::punching, Check.Kind.PROP_PUNCHING));
    }

    private Check worst(List<Plate> plates, ToDoubleBiFunction<Plate, @Nullable Working> rule, Check.Kind kind) {
        double[] uses = plates.stream()
                .mapToDouble(plate -> rule.applyAsDouble(plate, null))
                .toArray();
        Plate plate = plates.get(Vectors.greatest(uses));
        Working working = new Working();
        double use = rule.applyAsDouble(plate, working);
        boolean bearing = kind == Check.Kind.PROP_BEARING;
        return Check.of(
                        kind,
                        floor.id(),
                        plate.position().id(),
                        use,
                        say(
                                "%s takes %.1f kN from %s: with a load factor, %.0f%% of its %s resistance.",
                                floor.id(),
                                Math.abs(plate.kn()),
                                plate.name(),
                                100 * use,
                                bearing ? "bearing" : "punching"),
                        working.lines())
                .unlessUnknown(slab.strength().weakest())
                .unless(
                        !bearing && floor.design().atColumns().depthMm() == null,
                        "The depth to the slab's bars is not stated. In the site file, give the floor reinforcement: {depth_mm}.")
                .unless(
                        !bearing && fckMpa(plate) < En1992.LEAST_FCK_MPA - 1e-9,
                        "The concrete of " + floor.id()
                                + " is under 12 N/mm² on cylinders, where the code does not apply.");
    }

    private double fckMpa(Plate plate) {
        return Concrete.CYLINDER_PER_CUBE
                * slab.cubeMpa(slab.strength().at(plate.position().at()));
    }

    private double bearing(Plate plate, @Nullable Working working) {
        double resistanceKn = En1992.bearingUnderPlateN(plate.sideMm(), floor.thicknessMm(), fckMpa(plate)) / 1000;
        if (working != null) {
            working.add(
                    "Design force = 1.5 × %.1f kN = %.1f kN, on a plate b = %.0f mm square.",
                    Math.abs(plate.kn()), LOAD_FACTOR * Math.abs(plate.kn()), plate.sideMm());
            working.add(
                    "EN 1992-1-1, 6.63: b × min(3b, b + %.0f mm) × %.1f N/mm² / 1.5 = %.1f kN.",
                    floor.thicknessMm(), fckMpa(plate), resistanceKn);
        }
        return LOAD_FACTOR * Math.abs(plate.kn()) / resistanceKn;
    }

    /** With no effective depth, only plain concrete can be tried, at the whole thickness. */
    private double punching(Plate plate, @Nullable Working working) {
        Double statedMm = floor.design().atColumns().depthMm();
        double dMm = requireNonNullElse(statedMm, floor.thicknessMm());
        Plan plan = floor.plan();
        Coordinate at = plate.position().at();
        Seating seating = plan == null || at == null
                ? Seating.stated(ColumnKind.INTERIOR, plate.sideMm(), plate.sideMm())
                : slab.building()
                        .kept(
                                List.of("plate", plan, at, plate.sideMm(), dMm),
                                () -> Seating.in(plan, at, plate.sideMm(), plate.sideMm(), dMm));
        Group group = group(plate, dMm, seating.controlPerimeterMm(dMm));
        double netKn = Math.abs(group.kn);
        double u1Mm = seating.controlPerimeterMm(dMm) + group.aroundMm;
        double squareMm = seating.squarePerimeterMm(floor.thicknessMm()) + group.aroundMm;
        SlabDesign.Bars far =
                plate.contact.above() ? floor.design().bottom() : floor.design().top();
        double ratio = far == null
                ? 0
                : Math.sqrt(far.mm2PerM().get(0)
                                / far.depthMm().get(0)
                                * far.mm2PerM().get(1)
                                / far.depthMm().get(1))
                        / 1000;
        double reinforcedKn = En1992.shearResistanceMpa(dMm, ratio, fckMpa(plate)) * u1Mm * dMm / 1000;
        double plainKn = Aci318.plainResistanceN(squareMm, floor.thicknessMm(), fckMpa(plate)) / 1000;
        if (working != null) {
            working.add(
                    "Design force = 1.5 × %.1f kN = %.1f kN, after any prop within d on the other face.",
                    netKn, LOAD_FACTOR * netKn);
            if (group.kn * plate.kn() < 0) {
                working.add("The other face has the greater force, so this is what is left of that one.");
            }
            if (group.count > 1) {
                working.add(
                        "That is the force of %d that stand together, on the perimeter round them all.", group.count);
            }
            working.add(
                    "EN 1992-1-1, 6.4, with β = 1: u1 = %.0f mm, d = %.0f mm, cylinder strength %.1f N/mm² and %.2f%% of steel in the far face give %.1f kN.",
                    u1Mm, dMm, fckMpa(plate), 100 * ratio, reinforcedKn);
            if (ratio == 0) {
                working.add(
                        "With no steel known there, also ACI 318, 14.5.5.1: 0.6 × %.3f N/mm² in plain shear × %.0f mm × %.0f mm = %.1f kN.",
                        1000 * plainKn / 0.6 / squareMm / floor.thicknessMm(), squareMm, floor.thicknessMm(), plainKn);
            }
        }
        return LOAD_FACTOR * netKn / (ratio == 0 ? Math.min(reinforcedKn, plainKn) : reinforcedKn);
    }

    /** @param aroundMm the perimeter round their centres, which adds to that of one */
    private record Group(int count, double kn, double aroundMm) {}

    /** A plate alone, or with as many of its nearest neighbours as gives the greatest force for the perimeter. */
    private Group group(Plate plate, double dMm, double perimeterMm) {
        Group worst = new Group(1, plate.kn() + opposedKn(plate, dMm), 0);
        Layout layout = plate.contact.props().layout();
        if (!layout.hasCoordinates()) {
            return worst;
        }
        double reachM = (4 * dMm + plate.sideMm()) / 1000;
        int[] near = slab.building()
                .kept(List.of("together", layout.id(), reachM), () -> neighbours(layout.coordinates(), reachM))[
                plate.index];
        List<Coordinate> centres =
                new ArrayList<>(List.of(requireNonNull(plate.position().at())));
        double kn = worst.kn;
        for (int index : near) {
            Plate other = new Plate(plate.contact, index);
            centres.add(requireNonNull(other.position().at()));
            kn += other.kn();
            Geometry hull = Shapes.points(centres).convexHull();
            double aroundMm = 1000 * hull.getLength() * (hull.getDimension() == 1 ? 2 : 1);
            if (Math.abs(kn) / (perimeterMm + aroundMm) > Math.abs(worst.kn) / (perimeterMm + worst.aroundMm)) {
                worst = new Group(centres.size(), kn, aroundMm);
            }
        }
        return worst;
    }

    /** For each place, the others within reach, nearest first. */
    private static int[][] neighbours(List<Coordinate> places, double reachM) {
        return IntStream.range(0, places.size())
                .mapToObj(i -> IntStream.range(0, places.size())
                        .filter(j -> j != i && places.get(i).distance(places.get(j)) < reachM)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> places.get(i).distance(places.get(j))))
                        .mapToInt(j -> j)
                        .toArray())
                .toArray(int[][]::new);
    }

    private double opposedKn(Plate plate, double dMm) {
        double kn = 0;
        for (LoadedSlab.Contact other : contacts) {
            Layout own = plate.contact.props().layout();
            Layout layout = other.props().layout();
            if (other.above() != plate.contact.above() && own.hasCoordinates() && layout.hasCoordinates()) {
                int[][] near = slab.building()
                        .kept(
                                List.of("opposed", own.id(), layout.id(), dMm),
                                () -> own.coordinates().stream()
                                        .map(at -> IntStream.range(0, other.kn().length)
                                                .filter(i -> 1000
                                                                * at.distance(layout.positions()
                                                                        .get(i)
                                                                        .at())
                                                        <= dMm)
                                                .toArray())
                                        .toArray(int[][]::new));
                kn += Arrays.stream(near[plate.index])
                        .mapToDouble(i -> other.kn()[i])
                        .sum();
            }
        }
        return kn;
    }
}
