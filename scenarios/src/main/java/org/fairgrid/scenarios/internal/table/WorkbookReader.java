package org.fairgrid.scenarios.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;

/** Reads a sheet of an .xlsx file, Transitional or Strict, as a table of text. */
public final class WorkbookReader {
    private static final String ZIP_SIGNATURE = "504b0304";
    private static final String OLE2_SIGNATURE = "d0cf11e0";

    private record Sheet(String name, boolean visible, String part) {}

    /**
     * A relationship from one part of the workbook to another. Its kind is the last word of the relationship's type.
     */
    private record Link(String id, String kind, String part) {}

    private final Path file;
    private final ZipFile zip;

    /** The names of parts do not depend on case, and some programs write them with backslashes. */
    private final Map<String, ZipEntry> parts = new HashMap<>();

    private WorkbookReader(Path file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
        zip.stream().forEach(entry -> parts.put(resolved("", entry.getName()), entry));
    }

    /** Whether the file is a workbook, judged by its first bytes and not by its name. */
    public static boolean is(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String signature = HexFormat.of().formatHex(in.readNBytes(4));
            if (signature.equals(OLE2_SIGNATURE)) {
                throw place(file)
                        .refusal("this is an .xls or a password-protected workbook; save it as plain .xlsx or CSV");
            }
            return signature.equals(ZIP_SIGNATURE);
        } catch (IOException e) {
            throw place(file).refusal("the file cannot be read (" + e.getClass().getSimpleName() + ")");
        }
    }

    public static CsvTable read(Path file, Optional<String> sheetName) {
        try {
            checkFileSize(file);
            try (ZipFile zip = new ZipFile(file.toFile())) {
                return new WorkbookReader(file, zip).table(sheetName);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            // Damage also shows as a reference or a number that leads nowhere.
            throw place(file).refusal("this is not a sound .xlsx workbook; save it again as .xlsx or CSV");
        }
    }

    /** The sizes that an archive declares can be false, so the parts are unpacked and counted. */
    private static void checkFileSize(Path file) throws IOException {
        TextFile.checkFileSize(file);
        long left = (long) Limits.WORKBOOK_MEBIBYTES << 20;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= in.skip(left + 1);
                }
                if (left < 0) {
                    throw place(file)
                            .refusal("the workbook unpacks to more than the " + Limits.WORKBOOK_MEBIBYTES
                                    + " MiB allowed; save the sheet as CSV");
                }
            }
        }
    }

    private CsvTable table(Optional<String> sheetName) throws IOException, XMLStreamException {
        String main = first(links(""), "officeDocument").orElse("xl/workbook.xml");
        if (!parts.containsKey(main) || main.endsWith(".bin")) {
            throw place(file)
                    .refusal(
                            parts.containsKey("content.xml") || parts.containsKey(main)
                                    ? "this is an .ods or .xlsb workbook; save it as .xlsx or CSV"
                                    : "this is a ZIP archive and no .xlsx workbook; unpack it and name a file from it");
        }
        List<Link> links = links(main);
        Map<String, String> worksheets = new HashMap<>();
        links.stream()
                .filter(link -> link.kind().equals("worksheet"))
                .forEach(link -> worksheets.put(link.id(), link.part()));
        List<Sheet> sheets = new ArrayList<>();
        boolean from1904 = false;
        boolean awaitsCalculation = false;
        try (XmlPart book = open(main)) {
            while (book.next()) {
                from1904 |= book.name().equals("workbookPr") && book.flag("date1904");
                awaitsCalculation |= book.name().equals("calcPr") && book.flag("fullCalcOnLoad");
                String part = worksheets.get(book.attribute("id"));
                if (book.name().equals("sheet") && part != null) {
                    sheets.add(new Sheet(
                            book.attribute("name"), !book.attribute("state").endsWith("idden"), part));
                }
            }
        }
        String part = choose(sheets, sheetName).part();
        CsvTable table = new CsvTable(
                file.toString(),
                CsvTable.NONE,
                0,
                sheets.stream().filter(Sheet::visible).map(Sheet::name).toList());
        if (from1904) {
            table.countDaysFrom1904();
        }
        SheetCells cells =
                new SheetCells(new SheetCells.Context(strings(links), formats(links), from1904, awaitsCalculation));
        try (XmlPart once = open(part);
                XmlPart again = open(part)) {
            cells.survey(once);
            cells.readInto(table, again);
        }
        return table;
    }

    private Sheet choose(List<Sheet> sheets, Optional<String> name) {
        if (name.isEmpty()) {
            return sheets.stream().filter(Sheet::visible).findFirst().orElseThrow();
        }
        List<String> names = sheets.stream().map(Sheet::name).toList();
        return sheets.stream()
                .filter(sheet ->
                        sheet.name().strip().equalsIgnoreCase(name.get().strip()))
                .findFirst()
                .orElseThrow(() -> place(file)
                        .refusal("there is no sheet " + Words.quote(name.get()) + "; "
                                + Words.choices(name.get(), names)));
    }

    private List<String> strings(List<Link> links) throws IOException, XMLStreamException {
        List<String> strings = new ArrayList<>();
        String part = first(links, "sharedStrings").orElse("xl/sharedstrings.xml");
        if (parts.containsKey(part)) {
            try (XmlPart shared = open(part)) {
                while (shared.next()) {
                    if (shared.name().equals("si")) {
                        strings.add(shared.richText());
                    }
                    if (strings.size() > Limits.WORKBOOK_TEXTS) {
                        throw place(file)
                                .refusal("a workbook may have at most " + Limits.WORKBOOK_TEXTS
                                        + " different texts; save the sheet as CSV");
                    }
                }
            }
        }
        return strings;
    }

    private List<CellFormat> formats(List<Link> links) throws IOException, XMLStreamException {
        String part = first(links, "styles").orElse("xl/styles.xml");
        if (!parts.containsKey(part)) {
            return List.of();
        }
        try (XmlPart styles = open(part)) {
            return CellFormat.ofStyles(styles);
        }
    }

    private List<Link> links(String from) throws IOException, XMLStreamException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String part = folder + "_rels/" + from.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (parts.containsKey(part)) {
            try (XmlPart list = open(part)) {
                while (list.next()) {
                    String type = list.attribute("Type");
                    links.add(new Link(
                            list.attribute("Id"),
                            type.substring(type.lastIndexOf('/') + 1),
                            resolved(folder, list.attribute("Target"))));
                }
            }
        }
        return links;
    }

    private static Optional<String> first(List<Link> links, String kind) {
        return links.stream()
                .filter(link -> link.kind().equals(kind))
                .map(Link::part)
                .findFirst();
    }

    private static String resolved(String folder, String target) {
        String path = target.replace('\\', '/').toLowerCase(Locale.ROOT);
        Deque<String> names = new ArrayDeque<>();
        for (String name : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
            if (name.equals("..")) {
                names.pollLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    private XmlPart open(String part) throws IOException, XMLStreamException {
        ZipEntry entry = parts.get(part);
        if (entry == null) {
            throw new IOException("no part " + part);
        }
        return new XmlPart(zip.getInputStream(entry));
    }

    private static Place place(Path file) {
        return new Place(file.toString(), 0);
    }
}
