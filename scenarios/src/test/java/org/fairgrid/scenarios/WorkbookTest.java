package org.fairgrid.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written part by part, as in ECMA-376. Day 44027 is 15 July 2020, whose first two hours have 1 and 2. */
class WorkbookTest {
    private static final Series RIGHT = Series.of(1, 2);
    private static final String HEADER = row(text("when"), text("load"));

    @TempDir
    Path folder;

    private String main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private String settings = "";
    private String afterRows = "";
    private final Map<String, String> parts = new TreeMap<>();

    @ParameterizedTest
    @ValueSource(ints = {14, 22, 27, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58})
    void builtInFormatsOfDatesAreDates(int format) throws IOException {
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='" + format + "'/></cellXfs></styleSheet>");
        assertThat(read(HEADER + hours(44027, "s='1'"))).isEqualTo(RIGHT);
    }

    @Test
    void aWorkbookNeedsNoStyles() throws IOException {
        assertThat(read(row(text("date"), text("load")) + hours(44027, ""))).isEqualTo(RIGHT);
    }

    @Test
    void daysMayCountFrom1904() throws IOException {
        settings = "<workbookPr date1904='1'/>";
        assertThat(read(row(text("date"), text("load")) + hours(44027 - 1462, "")))
                .isEqualTo(RIGHT);
    }

    @Test
    void aStrictWorkbookHasOtherNamespacesAndIsoDates() throws IOException {
        main = "http://purl.oclc.org/ooxml/spreadsheetml/main";
        links = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        assertThat(read(HEADER
                        + row(cell("t='d'", "2020-07-14T23:00:00"), number(9))
                        + row(cell("t='d'", "2020-07-15"), number(1))
                        + row(cell("t='d'", "2020-07-15T00:59:59.99999979045242400"), number(2))))
                .isEqualTo(RIGHT);
    }

    @Test
    void aMergedDateAndAMergedHeaderHoldInEachOfTheirRows() throws IOException {
        afterRows = "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/>"
                + "<mergeCell ref='A5:A6'/></mergeCells>";
        assertThat(read(row(text("The mill"))
                        + row(text("date"), text("hour"), text("load"))
                        + row("<c/>", "<c/>", text("MW"))
                        + row(text("2020-07-14"), number(23), number(9))
                        + row(text("2020-07-15"), number(0), number(1))
                        + row("<c/>", number(1), number(2))))
                .isEqualTo(RIGHT);
    }

    @Test
    void aMergedValueHoldsInEachOfItsRows() throws IOException {
        afterRows = "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>";
        assertThat(read(row(text("load")) + row(number(5)))).isEqualTo(Series.of(5, 5));
    }

    @Test
    void aFormulaGivesItsSavedValueEvenIfThatIsZero() throws IOException {
        assertThat(read(row(text("load")) + formula("<v>0</v>") + formula("<v>0</v>")))
                .isEqualTo(Series.of(0, 0));
        settings = "<calcPr fullCalcOnLoad='1'/>";
        assertThat(read(row(text("load")) + formula("<v>0</v>") + formula("<v>2</v>")))
                .isEqualTo(Series.of(0, 2));
    }

    @ParameterizedTest
    @CsvSource({"<v>0</v>, 1", "<v/>, 1", "'', 0"})
    void aFormulaThatWasNeverCalculatedIsRefused(String saved, int awaitsCalculation) {
        settings = "<calcPr fullCalcOnLoad='" + awaitsCalculation + "'/>";
        assertThatThrownBy(() -> read(row(text("load")) + formula(saved) + formula(saved)))
                .hasMessageContaining("data.xlsx:2")
                .hasMessageContaining("a formula that was never calculated");
    }

    @Test
    void soIsADateFromSuchAFormula() {
        settings = "<calcPr fullCalcOnLoad='1'/>";
        String later = row("<c><f>A2+1/24</f><v>0</v></c>", number(2));
        assertThatThrownBy(() -> read(HEADER + row(text("2020-07-15 00:00"), number(1)) + later + later))
                .hasMessageContaining("a formula that was never calculated");
    }

    @Test
    void anEmptyCellInALoneColumnIsAMissingValue() {
        assertThatThrownBy(() -> read(row(text("load")) + row(number(1)) + row() + row(number(3)) + row(number(4))))
                .hasMessageContaining("data.xlsx:3");
    }

    private static String hours(int day, String style) {
        return row(cell(style, day - 1 / 24.0), number(9))
                + row(cell(style, day), number(1))
                + row(cell(style, day + 1 / 24.0), number(2));
    }

    private static String formula(String saved) {
        return row("<c><f>B1*2</f>" + saved + "</c>");
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(int value) {
        return cell("", value);
    }

    private static String cell(String attributes, Object value) {
        return "<c " + attributes + "><v>" + value + "</v></c>";
    }

    private String link(String kind, String target) {
        return "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + "<Relationship Id='r1' Type='" + links + "/" + kind + "' Target='" + target + "'/></Relationships>";
    }

    private Series read(String rows) throws IOException {
        parts.put("_rels/.rels", link("officeDocument", "xl/workbook.xml"));
        parts.put("xl/_rels/workbook.xml.rels", link("worksheet", "/xl/worksheets/data.xml"));
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='" + main + "' xmlns:r='" + links + "'>" + settings
                        + "<sheets><sheet name='a' sheetId='1' r:id='r1'/></sheets></workbook>");
        parts.put(
                "xl/worksheets/data.xml",
                "<worksheet xmlns='" + main + "'><sheetData>" + rows + "</sheetData>" + afterRows + "</worksheet>");
        Path file = folder.resolve("data.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return Inputs.firstLoad(Inputs.withSeries(folder, file, "column: load"));
    }
}
