package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.lowagie.text.Document;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.pdf.PdfWriter;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.deploy.harness.Hosted;

/** The steps of docs/design.md, with no YAML. */
class DrawingToDesignIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static final String OVERLAPS = """
        plan => [...plan.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()])
          .flatMap(([name, a], i, all) => all.slice(0, i)
            .filter(([, b]) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3).map(([other]) => name + " on " + other))""";

    private Visitor admin;

    @Test
    void fromADxfToAnAdoptedDesignItsGaugesAndItsSheet(@TempDir Path folder) throws IOException {
        try (Hosted hosted = new Hosted(folder).start();
                Visitor visitor = CHROMIUM.visit(hosted.url()).signIn(hosted.token("admin", null))) {
            admin = visitor;
            admin.tab("New site")
                    .fill("Name", "Tower")
                    .fill("Service load", "13")
                    .fill("Slab thickness", "250")
                    .tap("Draw or import the plan");
            admin.field("Start from a DXF")
                    .setInputFiles(Path.of(System.getProperty("propwatch.root"), "examples/tower/tower.dxf"));
            assertThat(admin.field("Openings")).hasValue("S-SLAB-VOID");
            admin.confirm("Read the plan").sees("642.9 m², with 2 openings, 20 columns");
            Assertions.assertThat(admin.barriers()).isEmpty();
            admin.tap("Use this plan").sees("The file is valid");
            // The form's own plan, whose zones are numbered bays, has gone by then.
            Assertions.assertThat(admin.page.locator(".plan text").allTextContents())
                    .noneMatch(label -> label.startsWith("bay-"));
            admin.fill("Safe load of a prop", "100").tap("Make the site").sees("Gauge plan for pour L4");

            admin.tab("Planning").tap("Find the fewest props").sees("The design takes it as 40.0 MPa");
            Assertions.assertThat(admin.barriers()).isEmpty();
            Locator adopt = admin.button("Adopt").first();
            int props = Integer.parseInt(adopt.innerText().replaceAll("\\D", ""));
            adopt.click();
            admin.sees("The design is adopted");
            Assertions.assertThat(hosted.api("tower").get("prediction?pour=L4").getJsonArray("props"))
                    .hasSize(props);
            Path sheet = admin.page
                    .waitForDownload(() -> admin.page
                            .getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Design sheet"))
                            .click())
                    .path();
            Assertions.assertThat(Files.readAllBytes(sheet))
                    .startsWith("%PDF".getBytes(java.nio.charset.StandardCharsets.US_ASCII));

            admin.tab("Set-up").fill("Number of gauges", "5").tap("Advise");
            assertThat(admin.panel("Gauge plan").locator("tbody tr")).hasCount(6);
            assertThat(admin.panel("Instruments").locator(".prop.advised").first())
                    .isVisible();
            for (int width : List.of(390, 1440)) {
                admin.page.setViewportSize(width, 900);
                Assertions.assertThat(admin.barriers()).isEmpty();
                Assertions.assertThat(
                                (List<?>) admin.page.locator(".plan").first().evaluate(OVERLAPS))
                        .isEmpty();
            }
            for (String floor : List.of("L1", "L2", "L3")) {
                hosted.api("tower").post("events", "type", "struck", "floor", floor, "reason", "Before the trial");
            }
            admin.tab("Live").sees("B–C / 2–3");
            assertThat(admin.page.locator("image.underlay")).isVisible();
            Assertions.assertThat((List<?>) admin.page.locator(".plan").first().evaluate(OVERLAPS))
                    .isEmpty();
            Assertions.assertThat(admin.faults).isEmpty();
        }
    }

    @Test
    void aPageOfAPdfIsScaledTracedAndDragged(@TempDir Path folder) throws IOException {
        Path pdf = folder.resolve("floor.pdf");
        try (Document document = new Document(PageSize.A4.rotate())) {
            PdfWriter.getInstance(document, Files.newOutputStream(pdf));
            document.open();
            document.add(new Paragraph("Level 3"));
        }
        try (Hosted hosted = new Hosted(folder).start();
                Visitor visitor = CHROMIUM.visit(hosted.url()).signIn(hosted.token("admin", null))) {
            admin = visitor;
            admin.tab("New site").field("Its clock").selectOption("true");
            admin.tap("Draw or import the plan").field("Start from a DXF").setInputFiles(pdf);
            admin.sees("Tap both ends of a long dimension").tap("Use this plan").sees("Set the scale first");
            // 400 pixels are 20 m.
            tapAt(-200, 100, 200, 100);
            admin.fill("Distance between", "20").confirm("Set it").sees("Tap each corner");
            tapAt(-200, 100, 40, -60);
            admin.tap("Finish").tap("Column");
            tapAt(-200, 100, 40, 100, 42, -58, -200, -60, -80, 20);
            admin.sees("5 columns").tap("Undo").sees("4 columns").tap("Opening");
            tapAt(-140, 60, -100, 60, -100, 20, -140, 20, -140, 60);
            admin.tap("Move");
            BoundingBox board = board();
            admin.page.mouse().move(board.x + board.width / 2 - 120, board.y + board.height / 2 + 60);
            admin.page.mouse().down();
            admin.page.mouse().move(board.x + board.width / 2 - 20, board.y + board.height / 2 + 60);
            admin.page.mouse().up();
            admin.ask("Prop grid").confirm("Put them in");
            admin.tap("Use this plan")
                    .sees("The file is valid")
                    .tap("Make the site")
                    .sees("Gauge plan");
            Site site = SiteFile.parse(hosted.api("new-site").ok("GET", "file", null), "site.yaml");
            Assertions.assertThat(site.rehearsal()).isTrue();
            Plan plan = site.floor("L3").plan();
            Assertions.assertThat(plan.slab().getArea()).isCloseTo(12 * 8 - 4, Assertions.within(1.5));
            Assertions.assertThat(plan.slab().getInteriorRingN(0).getCentroid().getX())
                    .isCloseTo(9, Assertions.within(0.1));
            Assertions.assertThat(plan.columns())
                    .hasSize(4)
                    .allMatch(column ->
                            Arrays.asList(plan.slab().getCoordinates()).contains(column.at()));
            Assertions.assertThat(site.floor("L3").backprops().count()).isBetween(12, 14);

            admin.ask("Archive this site").confirm("Archive it").sees("1 archived site");
            Assertions.assertThat(admin.faults).isEmpty();
        }
    }

    @Test
    void theFormAsksBeforeItReplacesTypedText(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder).start();
                Visitor visitor = CHROMIUM.visit(hosted.url()).signIn(hosted.token("admin", null))) {
            visitor.tab("New site")
                    .fill("Site file", "format: 1")
                    .sees("no plan to show")
                    .fill("Name", "Other")
                    .page
                    .keyboard()
                    .press("Tab");
            visitor.sees("Replace what you typed?").confirm("Cancel");
            assertThat(visitor.field("Site file")).hasValue("format: 1");
        }
    }

    private BoundingBox board() {
        Locator board = admin.page.getByLabel("Drawing board");
        board.scrollIntoViewIfNeeded();
        return board.boundingBox();
    }

    /** In pixels from the middle of the board, x and y in turn. */
    private void tapAt(int... pixels) {
        BoundingBox board = board();
        for (int i = 0; i < pixels.length; i += 2) {
            admin.page.mouse().click(board.x + board.width / 2 + pixels[i], board.y + board.height / 2 + pixels[i + 1]);
        }
    }
}
