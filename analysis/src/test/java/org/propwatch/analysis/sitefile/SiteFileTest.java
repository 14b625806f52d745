package org.propwatch.analysis.sitefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.reading.BadInputException;

class SiteFileTest {
    private static final String RIVERSIDE = Examples.yaml("riverside");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            thickness_mm: 250 | thickness_mm: 0.25 | thickness_mm | millimetres, not metres: did you mean 250?
            clear_height_m: 2.675 | clear_height_m: 2675 | clear_height_m | did you mean 2.675?
            thickness_mm: 250 | thicknes_mm: 250 | thicknes_mm | Did you mean "thickness_mm"?
            thickness_mm: 250 | thickness: 250 | thickness: | Did you mean "thickness_mm"?
            thickness_mm: 250 | thickness_mm: 250 mm | thickness_mm | with no unit
            thickness_mm: 250, | `` | &slab | thickness_mm is missing
            type: steel | type: steal | steal | Did you mean "steel"?
            dummy: D-steel} | dummy: D-stel} | D-stel | Did you mean "D-steel"?
            {B2: S01 | {B22: S01 | B22 | no position "B22"
            E2: S02 | E2: S01 | B2: S01 | is on two props
            E2: S02 | E2: D-alu | E2: D-alu | must stay unloaded
            18.75, 20.625] | 18.75, 26.625] | layout: nine-per-bay | prop I1 of layout nine-per-bay, at [26.625, 1.875], is off the slab
            [22.5, 15], [0, 15]] | [0, 15], [22.5, 15]] | outline_m | crosses itself
            Europe/London | Europe/Londn | Londn | Did you mean "Europe/London"?
            type: pour_end | type: pour_ended | pour_ended | Did you mean "pour_end"?
            2026-05-12T12:00:00+01:00 | 2026-05-02T12:00:00+01:00 | pour_end | had not started by then
            at: 2026-05-11T07:00:00+01:00 | at: 05/11/2026 07:00 | type: zero | day or the month first
            backprop_levels: 2 | backprop_levels: 3 | backprop_levels | L3 has no backprops
            method: plate | method: supplied | method: supplied | needs predicted_kn
            ea_kn: 84000, | `` | B2: S01 | an ea_kn
            stale_after_s: 600 | slab_amber: 95 | slab_amber | did you mean 0.95?
            format: 1 | format: 2 | format | upgrade
            [0, 7.5, 15, 22.5] | [0, 7,5, 15, 22,5] | 22,5 | 7,5, which could be one number or two
            [0, 7.5, 15, 22.5] | [0, 7500, 15000, 22500] | 7500 | metres, not millimetres
            clear_height_m: 2.675 | clear_height_m: 2,675 | 2,675 | with a decimal point
            dummy: D-steel} | polynomial: [0, 0,5]} | polynomial | one number or two
            dummy: D-steel} | polynomial: [0, 2], calibrations: [{from: 2026-05-12, gauge_factor: 2}]} | polynomial | gauge_factor would have no effect
            P02: {strain | P01: {strain | p02/a | given twice
            """)
    void aMistakeGetsItsFileLineCauseAndASuggestion(String old, String wrong, String onLine, String advice) {
        String yaml = RIVERSIDE.replaceFirst(Pattern.quote(old), wrong);
        long line = 1 + yaml.lines().takeWhile(text -> !text.contains(onLine)).count();
        assertThatThrownBy(() -> SiteFile.parse(yaml, "site.yaml"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("site.yaml: line " + line + ": ")
                .hasMessageContaining(advice);
    }

    @Test
    void idsAreTextWhateverTheyLookLike() {
        Site site = new Bench()
                .with("[A, B, C, D]", "[01, N, no, null]")
                .with("{A: A, B: B, C: C, D: D}", "{01: A, no: B}")
                .with("L1", "1.0")
                .site();
        assertThat(site.floor("L2").backprops().layout().ids()).containsExactly("01", "N", "no", "null");
        assertThat(site.floors().get(0).id()).isEqualTo("1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void asWindowsSavesIt(String charset, @TempDir Path folder) throws IOException {
        String typed = RIVERSIDE
                .replace("Block A", "Bâtiment A")
                .replace("timezone:", "TimeZone :")
                .replace("stale_after_s: 600", "stale_after_s: 600,5")
                .replace("2026-05-11T07:00:00+01:00", "11.05.2026 07:00")
                .replace("\n", "\r\n");
        Site site = SiteFile.read(Files.write(
                folder.resolve("site.yaml"), ((charset.equals("UTF-8") ? "\ufeff" : "") + typed).getBytes(charset)));
        assertThat(site.name()).isEqualTo("Riverside Bâtiment A (simulated)");
        assertThat(site.limits().staleAfterS()).isEqualTo(600.5);
        assertThat(site.events()).isEqualTo(Examples.site("riverside").events());
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Корпус А", "shift_jis, 東棟", "gbk, 一号楼", "euc-kr, 본관"})
    void anotherCodePageIsRefusedUnlessItIsNamedOrOnlyInComments(String charset, String name) throws IOException {
        String yaml = RIVERSIDE.replace("Block A", name);
        long line =
                1 + yaml.lines().takeWhile(text -> !text.startsWith("name:")).count();
        assertThatThrownBy(() -> SiteFile.text(yaml.getBytes(charset), "site.yaml"))
                .hasMessageContainingAll("site.yaml: line " + line + ": ", "UTF-8", "# encoding: windows-1251");
        String declared = "# encoding: " + charset + "\n" + yaml;
        assertThat(SiteFile.text(declared.getBytes(charset), "f"))
                .isEqualTo(SiteFile.text(declared.getBytes(UTF_8), "f"))
                .isEqualTo(declared);
        String commented = "# " + name + "\n" + RIVERSIDE.replace("format: 1", "format: 1 # " + name);
        assertThat(SiteFile.parse(SiteFile.text(commented.getBytes(charset), "f"), "f")
                        .name())
                .isEqualTo("Riverside Block A (simulated)");
    }

    @Test
    void theLimitOnSizeHoldsForAnUploadToo() {
        assertThatThrownBy(() -> SiteFile.text((RIVERSIDE + "# x\n".repeat(1 << 20)).getBytes(UTF_8), "upload"))
                .hasMessage("upload: over the limit of 4 MiB, so not a site file");
    }

    @Test
    void zonesAreTheBaysOfAGridOrAreDrawnRoundTheSpans() {
        assertThat(Examples.site("riverside").floor("L5").zoneIds())
                .containsExactly("bay-1-1", "bay-1-2", "bay-2-1", "bay-2-2", "bay-3-1", "bay-3-2", "all");
        Plan plan = Examples.site("plate-l-shape").floor("L3").plan();
        assertThat(plan.zones()).hasSize(5);
        assertThat(plan.zones().values().stream().mapToDouble(Geometry::getArea).sum())
                .isCloseTo(5 * 49 - 2.5 * 2.5, within(1e-6));
    }

    @Test
    void mutatedFilesAreReadOrRefusedWithALine() {
        Random random = new Random(3);
        List<String> spice = List.of(
                "", "0", "-1", "1e308", "[]", "{}", "~", "*slab", "&slab", "[[1]]", "\t", "'", "L3", "<<", "NaN");
        int refused = 0;
        for (String yaml : List.of(
                RIVERSIDE,
                Examples.yaml("plate-l-shape"),
                Examples.yaml("st-george-wharf"),
                Examples.yaml("transfer-slab"))) {
            List<MatchResult> words =
                    Pattern.compile("[\\w.+-]+").matcher(yaml).results().toList();
            for (int trial = 0; trial < 400; trial++) {
                MatchResult word = words.get(random.nextInt(words.size()));
                try {
                    SiteFile.parse(
                            yaml.substring(0, word.start())
                                    + spice.get(random.nextInt(spice.size()))
                                    + yaml.substring(word.end()),
                            "f");
                } catch (BadInputException refusal) {
                    assertThat(refusal).hasMessageMatching("(?s)f: line \\d+: .*");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(800);
    }

    @Test
    void anInstrumentIsAttachedKeepingCommentsAndOtherFloors() {
        String edited = SiteEdits.attach(RIVERSIDE, "L5", "C1", "N: 1", "{\"force\": \"n1/kn\"}");
        Site site = SiteFile.parse(edited, "f");
        assertThat(site.floor("L5").backprops().instruments()).hasSize(13);
        assertThat(site.floor("L5").backprops().instruments().get("C1").channels())
                .containsExactly("n1/kn");
        assertThat(site.floor("L4").backprops().instruments()).hasSize(6);
        assertThat(site.events()).isEqualTo(Examples.site("riverside").events());
        assertThat(edited).contains("# Simulated building", "&slab");
    }

    @Test
    void theNextFloorTakesTheLowestBackpropsUpWithIt() {
        Site site = SiteFile.parse(SiteEdits.addFloor(RIVERSIDE, "L7"), "f");
        assertThat(site.pour("L7").floor().thicknessMm()).isEqualTo(250);
        assertThat(site.pour("L7").backpropLevels()).isEqualTo(2);
        assertThat(site.floor("L6").backprops().instruments().get("B2").id()).isEqualTo("S01");
        assertThat(site.floor("L7").backprops()).isNull();
    }
}
