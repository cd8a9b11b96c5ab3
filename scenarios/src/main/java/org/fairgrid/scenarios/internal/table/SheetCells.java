package org.fairgrid.scenarios.internal.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import javax.xml.stream.XMLStreamException;
import org.fairgrid.scenarios.internal.text.Numerals;

/**
 * Reads a worksheet's cells as text. It takes two passes, since merged ranges are listed after the cells, and since only
 * a whole column shows that its formulas were never calculated.
 */
final class SheetCells {
    private static final int LAST_COLUMN = 16_383;
    private static final int LAST_ROW = 1_048_576;

    /**
     * What the rest of the workbook says about every sheet.
     *
     * @param awaitsCalculation whether the program that wrote it asks a spreadsheet to calculate it on opening
     */
    record Context(List<String> strings, List<CellFormat> formats, boolean from1904, boolean awaitsCalculation) {}

    private record Cell(int column, String type, int style, String value, boolean hasFormula, String formula) {}

    private record Merge(int top, int left, int bottom, int right) {}

    private final Context book;
    private final BitSet calculatedColumns = new BitSet();
    private final Queue<Merge> mergesAhead = new PriorityQueue<>(Comparator.comparingInt(Merge::top));

    /** The merged ranges that reach the current row, by their left columns, each with the text of its first cell. */
    private final Map<Integer, Map.Entry<Merge, String>> openMerges = new HashMap<>();

    SheetCells(Context book) {
        this.book = book;
    }

    void survey(XmlPart sheet) throws XMLStreamException {
        int column = -1;
        while (sheet.next()) {
            if (sheet.name().equals("row")) {
                column = -1;
            } else if (sheet.name().equals("c") && book.awaitsCalculation()) {
                Cell cell = cell(sheet, column);
                column = cell.column();
                if (cell.hasFormula() && !cell.value().isEmpty() && Numerals.decimal(cell.value()) != 0) {
                    calculatedColumns.set(column);
                }
            } else if (sheet.name().equals("mergeCell")) {
                String[] corners = sheet.attribute("ref").split(":", -1);
                String last = corners[corners.length - 1];
                mergesAhead.add(new Merge(row(corners[0]), column(corners[0]), row(last), column(last)));
            }
        }
    }

    void readInto(CsvTable table, XmlPart sheet) throws XMLStreamException {
        int line = 0;
        while (sheet.next()) {
            if (sheet.name().equals("row")) {
                int number = sheet.attribute("r").isEmpty() ? line + 1 : row(sheet.attribute("r"));
                while (++line < number) {
                    table.add(line, merged(line, new ArrayList<>()));
                }
                line = number;
                table.add(line, merged(line, cells(sheet)));
            }
        }
        // The last rows may hold nothing but the lower part of a merged range.
        for (List<String> rest = merged(++line, new ArrayList<>());
                !rest.isEmpty();
                rest = merged(++line, new ArrayList<>())) {
            table.add(line, rest);
        }
    }

    private List<String> cells(XmlPart sheet) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        int column = -1;
        for (int depth = sheet.depth(); sheet.nextWithin(depth); ) {
            if (sheet.name().equals("c")) {
                Cell cell = cell(sheet, column);
                column = cell.column();
                put(cells, column, text(cell));
            }
        }
        return cells;
    }

    /**
     * Copies a merged cell's value into each of its rows. A number is copied into each of its columns too, but a
     * heading is not, since that would give several columns one name.
     */
    private List<String> merged(int line, List<String> cells) {
        while (!mergesAhead.isEmpty() && mergesAhead.peek().top() <= line) {
            Merge merge = mergesAhead.remove();
            if (merge.left() < cells.size() && !cells.get(merge.left()).isEmpty()) {
                openMerges.put(merge.left(), Map.entry(merge, cells.get(merge.left())));
            }
        }
        openMerges.values().removeIf(open -> open.getKey().bottom() < line);
        openMerges.forEach((left, open) -> {
            int right = Numerals.isNumber(open.getValue()) ? open.getKey().right() : left;
            for (int column = left; column <= right; column++) {
                put(cells, column, open.getValue());
            }
        });
        return cells;
    }

    private static void put(List<String> cells, int column, String text) {
        if (!text.isEmpty()) {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, text);
        }
    }

    private static Cell cell(XmlPart sheet, int columnBefore) throws XMLStreamException {
        int column =
                sheet.attribute("r").isEmpty() ? Math.min(columnBefore + 1, LAST_COLUMN) : column(sheet.attribute("r"));
        String type = sheet.attribute("t");
        int style = sheet.attribute("s").isEmpty() ? 0 : Integer.parseInt(sheet.attribute("s"));
        String value = "";
        String formula = "";
        boolean hasFormula = false;
        for (int depth = sheet.depth(); sheet.nextWithin(depth); ) {
            switch (sheet.name()) {
                case "v" -> value = sheet.text().strip();
                case "is" -> value = sheet.richText();
                case "f" -> {
                    hasFormula = true;
                    formula = sheet.text();
                }
                default -> {}
            }
        }
        return new Cell(column, type, style, value, hasFormula, formula);
    }

    /** A formula gives the value that was saved with it. Programs that cannot calculate save none, or 0 for all. */
    private String text(Cell cell) {
        String value = cell.value();
        if (cell.hasFormula()
                && ((value.isEmpty() && !cell.type().equals("str"))
                        || (book.awaitsCalculation() && !calculatedColumns.get(cell.column())))) {
            return "=" + cell.formula();
        }
        if (value.isEmpty()) {
            return value;
        }
        return switch (cell.type()) {
            case "s" -> book.strings().get(Integer.parseInt(value));
            case "b" -> value.equals("0") || value.equalsIgnoreCase("false") ? "false" : "true";
            case "d" -> CellFormat.isoText(value);
            case "", "n" -> {
                double number = Numerals.decimal(value);
                CellFormat format =
                        cell.style() < book.formats().size() ? book.formats().get(cell.style()) : CellFormat.NUMBER;
                yield Double.isFinite(number) ? format.text(number, book.from1904()) : value;
            }
            default -> value;
        };
    }

    /** The column of a reference such as AB12, counted from 0. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
            column = Math.min(LAST_COLUMN + 1, 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1);
        }
        return column - 1;
    }

    private static int row(String reference) {
        int digits = 0;
        while (Character.isLetter(reference.charAt(digits))) {
            digits++;
        }
        return Math.min(LAST_ROW, Integer.parseInt(reference.substring(digits)));
    }
}
