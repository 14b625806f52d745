package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNullElse;

import com.lowagie.text.Chunk;
import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.Image;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;

/** A document, on A4 or in US units on Letter, of headings, paragraphs, tables and drawings. Headings and paragraphs are given in SI, and printed in its units; cells and labels are printed as given. */
final class Paper {
    static final float WIDTH = 495;
    static final Color INK = new Color(0x1b1f24);
    static final Color GREY = new Color(0x5b6470);
    static final Color RULE = new Color(0xcfd4da);
    static final Color SHADE = new Color(0xeceef1);
    static final Color RED = new Color(0xc1121f);

    /** A cell that starts with one of these is printed in red. */
    static final String OVER = "OVER, ";

    static final String RED_ALARM = "RED: ";

    final Units units;
    private final Typefaces typefaces = new Typefaces();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Document document;
    private final PdfWriter writer;

    Paper(String title, String footer, Units units) {
        this.units = units;
        Rectangle sheet = units == Units.US ? PageSize.LETTER : PageSize.A4;
        float margin = (sheet.getWidth() - WIDTH) / 2;
        document = new Document(sheet, margin, margin, 48, 56);
        writer = PdfWriter.getInstance(document, bytes);
        writer.setPageEvent(new PdfPageEventHelper() {
            @Override
            public void onEndPage(PdfWriter pages, Document page) {
                label(pages.getDirectContent(), footer, Element.ALIGN_LEFT, margin, 30, GREY);
                label(
                        pages.getDirectContent(),
                        "Page " + pages.getPageNumber(),
                        Element.ALIGN_RIGHT,
                        margin + WIDTH,
                        30,
                        GREY);
            }
        });
        document.addTitle(title);
        document.open();
        add(title, font(19, Font.BOLD, INK), 0, 4);
    }

    /** Starts a new page unless this much room is left, so that a heading is not parted from what follows it. */
    void heading(String text, float room) {
        if (writer.getVerticalPosition(true) - document.bottom() < room + 40) {
            document.newPage();
        }
        add(units.heading(text), font(12, Font.BOLD, INK), 12, 4);
    }

    void verdict(String text, boolean bad) {
        add(units.sentence(text), font(12, Font.BOLD, bad ? RED : INK), 6, 4);
    }

    void text(String text) {
        add(units.sentence(text), font(9.5f, Font.NORMAL, INK), 0, 4);
    }

    void table(float[] widths, List<String> header, List<List<String>> rows) {
        PdfPTable table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        table.setSpacingBefore(3);
        table.setSpacingAfter(4);
        table.setHeaderRows(header.isEmpty() ? 0 : 1);
        header.forEach(text -> table.addCell(cell(units.heading(text), font(8, Font.BOLD, INK), SHADE)));
        rows.forEach(row -> row.forEach(text -> table.addCell(cell(
                text,
                text.startsWith(OVER) || text.startsWith(RED_ALARM)
                        ? font(8.5f, Font.BOLD, RED)
                        : font(8.5f, Font.NORMAL, INK),
                Color.WHITE))));
        document.add(table);
    }

    /** With no unit. */
    String figure(Measure measure, @Nullable Double si) {
        return si == null ? "unknown" : units.figure(measure, si);
    }

    /** A line to sign on for each role. */
    void signatures(String... roles) {
        heading("Signed", 30 + 36 * roles.length);
        table(
                new float[] {2, 3, 3, 1.4f},
                List.of("", "Name and firm", "Signature", "Date"),
                Stream.of(roles)
                        .map(role -> List.of("\n" + role + "\n ", "", "", ""))
                        .toList());
    }

    void drawing(float height, Consumer<PdfTemplate> draw) {
        PdfTemplate canvas = writer.getDirectContent().createTemplate(WIDTH, height);
        draw.accept(canvas);
        writer.setStrictImageSequence(true);
        document.add(Image.getInstance(canvas));
    }

    void label(PdfContentByte canvas, String text, int alignment, double x, double y, Color colour) {
        ColumnText.showTextAligned(
                canvas,
                alignment,
                phrase(text, font(7.5f, Font.NORMAL, colour)),
                (float) x,
                (float) y,
                0,
                direction(text),
                0);
    }

    float labelWidth(String text) {
        return ColumnText.getWidth(phrase(text, font(7.5f, Font.NORMAL, INK)));
    }

    Printed finish() {
        typefaces.warnings().forEach(warning -> add(warning, font(8, Font.NORMAL, RED), 4, 0));
        document.close();
        return new Printed(bytes.toByteArray(), typefaces.warnings());
    }

    private void add(String text, Font font, float before, float after) {
        if (direction(text) != PdfWriter.RUN_DIRECTION_DEFAULT) {
            // Only a cell puts right-to-left text in order, and joins Arabic letters.
            PdfPCell cell = cell(text, font, Color.WHITE);
            cell.setBorder(Rectangle.NO_BORDER);
            cell.setPadding(0);
            cell.setLeading(0, 1.35f);
            PdfPTable block = new PdfPTable(1);
            block.setWidthPercentage(100);
            block.setSpacingBefore(before);
            block.setSpacingAfter(after + 3);
            block.addCell(cell);
            document.add(block);
            return;
        }
        Paragraph paragraph = new Paragraph(phrase(text, font));
        paragraph.setLeading(1.35f * font.getSize());
        paragraph.setSpacingBefore(before);
        paragraph.setSpacingAfter(after);
        document.add(paragraph);
    }

    private PdfPCell cell(String text, Font font, Color background) {
        PdfPCell cell = new PdfPCell(phrase(text, font));
        cell.setRunDirection(direction(text));
        cell.setBorder(Rectangle.BOTTOM);
        cell.setBorderColor(RULE);
        cell.setBackgroundColor(background);
        cell.setPadding(3);
        cell.setPaddingBottom(5);
        cell.setLeading(0, 1.15f);
        return cell;
    }

    private static int direction(String text) {
        return Bidi.requiresBidi(text.toCharArray(), 0, text.length())
                ? PdfWriter.RUN_DIRECTION_LTR
                : PdfWriter.RUN_DIRECTION_DEFAULT;
    }

    /** Each run of text in a typeface that has it. A character that none has is shown by its code. */
    private Phrase phrase(String text, Font font) {
        Phrase phrase = new Phrase();
        phrase.setFont(font);
        StringBuilder run = new StringBuilder();
        BaseFont ofRun = Typefaces.BUNDLED;
        for (int character : Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace('\t', ' ')
                .codePoints()
                .toArray()) {
            BaseFont having = character == '\n' || character == '\r' ? ofRun : typefaces.having(character);
            BaseFont face = requireNonNullElse(having, Typefaces.BUNDLED);
            if (!face.equals(ofRun) && !run.isEmpty()) {
                phrase.add(
                        new Chunk(run.toString(), new Font(ofRun, font.getSize(), font.getStyle(), font.getColor())));
                run.setLength(0);
            }
            ofRun = face;
            run.append(having == null ? "[" + Typefaces.code(character) + "]" : Character.toString(character));
        }
        phrase.add(new Chunk(run.toString(), new Font(ofRun, font.getSize(), font.getStyle(), font.getColor())));
        return phrase;
    }

    private static Font font(float size, int style, Color colour) {
        return new Font(Typefaces.BUNDLED, size, style, colour);
    }
}
