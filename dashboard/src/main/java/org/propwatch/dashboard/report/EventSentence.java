package org.propwatch.dashboard.report;

import static org.propwatch.dashboard.report.Wording.kn;
import static org.propwatch.dashboard.report.Wording.kpa;

import java.util.List;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.text.Listing;

/** An event as a site engineer would say it. */
final class EventSentence {
    private EventSentence() {}

    static String of(Event event, Units units) {
        return units.sentence(inSi(event, units));
    }

    /** A result on cylinders is written as a plain stress, and US readers are told when one on cubes has been turned into that. */
    private static String inSi(Event event, Units units) {
        if (event instanceof Event.Cast cast) {
            return cast.floor() + " was cast.";
        }
        if (event instanceof Event.Struck struck) {
            return (struck.pour() == null ? "" : "Pour " + struck.pour() + " of ") + struck.floor() + " was struck.";
        }
        if (event instanceof Event.StrikeStart begun) {
            return "The strike of " + (begun.pour() == null ? "" : "pour " + begun.pour() + " of ") + begun.floor()
                    + " began.";
        }
        if (event instanceof Event.BackpropsAdjusted adjusted) {
            return "Backprops under " + adjusted.floor() + (adjusted.zone() == null ? "" : " " + adjusted.zone())
                    + " were tightened or eased.";
        }
        if (event instanceof Event.Strength test) {
            return (test.cylinderMpa() == null ? "Cubes" : "Cylinders") + " for "
                    + (test.pour() == null ? "" : "pour " + test.pour() + " of ") + test.floor()
                    + (test.cured() == null
                            ? ""
                            : switch (test.cured()) {
                                case "tank" -> ", cured in the tank,";
                                case "site" -> ", cured beside it,";
                                default -> ", cured in it or matched to it,";
                            })
                    + (test.cylinderMpa() == null && units != Units.SI ? " gave the equivalent of " : " gave ")
                    + (test.cylinderMpa() == null
                            ? kn(test.cubeMpa())
                            : units == Units.SI ? kn(test.cylinderMpa()) : Wording.kpa(test.cylinderMpa()))
                    + (test.cylinderMpa() != null ? " N/mm²." : units == Units.SI ? " MPa." : " MPa on cylinders.");
        }
        if (event instanceof Event.Zero zero) {
            return instruments(zero.instruments()) + " zeroed with the props unloaded.";
        }
        if (event instanceof Event.ZeroInPlace zero) {
            return instruments(zero.instruments()) + " zeroed in place, at "
                    + (zero.forceKn() == null
                            ? "the declared preload."
                            : "a known force of " + kn(zero.forceKn()) + " kN.");
        }
        if (event instanceof Event.BackpropsInstalled installed) {
            return backprops(installed.props()) + " installed under " + installed.floor() + ".";
        }
        if (event instanceof Event.BackpropsRemoved removed) {
            return backprops(removed.props()) + " removed from under " + removed.floor() + ".";
        }
        if (event instanceof Event.PourStart start) {
            return "Pour " + start.pour() + " started.";
        }
        if (event instanceof Event.PourEnd end) {
            return "Pour " + end.pour() + " ended.";
        }
        if (event instanceof Event.StoredLoad stored) {
            String where = stored.floor() + (stored.zone() == null ? "" : " " + stored.zone());
            return stored.kpa() == 0
                    ? "Stored materials were taken off " + where + "."
                    : "Materials were stored on " + where + ", at " + kpa(stored.kpa()) + " kN/m².";
        }
        if (event instanceof Event.OutOfService out) {
            return instruments(out.instruments()) + " taken out of service.";
        }
        if (event instanceof Event.InService back) {
            return instruments(back.instruments()) + " put back in service.";
        }
        Event.Placed placed = (Event.Placed) event;
        return "Pour " + placed.pour() + " reached " + kn(placed.totalM3()) + " m³"
                + (placed.zone() == null ? "." : " in " + placed.zone() + ".");
    }

    private static String instruments(List<String> ids) {
        return subject("Instrument", "All instruments", ids);
    }

    private static String backprops(List<String> ids) {
        return subject("Backprop", "All backprops", ids);
    }

    /** With its verb: "Backprops A, B and C were". */
    private static String subject(String noun, String ifAll, List<String> ids) {

        return switch (ids.size()) {
            case 0 -> ifAll + " were";
            case 1 -> noun + " " + ids.get(0) + " was";
            default -> noun + "s " + Listing.of(ids, ids.size()) + " were";
        };
    }
}
