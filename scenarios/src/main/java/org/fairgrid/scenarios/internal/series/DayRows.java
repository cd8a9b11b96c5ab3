package org.fairgrid.scenarios.internal.series;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.time.Dates;

/** Turns a table with a row for each day and a column for each hour, or part of one, into one with a row for each time. */
final class DayRows {
    static final String ADVICE =
            "If it has a row for each day and a column for each hour, give the series 'layout: day-per-row' in place of column";

    private static final int FEWEST = 4;
    private static final Pattern NUMBERED = Pattern.compile(
            "(?<word>\\p{L}[\\p{L} ]{0,20}?)??[ .-]?(?<number>\\d{1,3})(?: ?[-–] ?\\d\\d?)? ?(?<mark>[abxdr*]|\\(?dst\\)?)?(?: ?h)?");
    private static final Pattern CLOCK =
            Pattern.compile("(?<word>\\p{L}[\\p{L} ]{0,20})?(?<time>\\d\\d?[AB]?(?::\\d\\d| ?[aApP]\\.?[mM]).*)");

    /** Only quarters of an hour, so that few years and codes pass for times. */
    private static final Pattern HHMM = Pattern.compile("^([01]\\d|2[0-4])(00|15|30|45)$");

    private static final Pattern UNIT = Pattern.compile("(?i) ?[\\[(]?[kmg]wh?[])]?$");

    /**
     * A column of values.
     *
     * @param word what its header says before the time, such as HE
     * @param time a clock's time, or a number
     */
    private record Slot(int column, String word, String time, boolean numbered) {}

    private DayRows() {}

    static boolean fits(List<String> header) {
        return slots(header).size() >= 23;
    }

    /** The index of the first row that names the times of a day. */
    static Optional<Integer> header(CsvTable table) {
        return IntStream.range(0, Math.min(table.rows().size(), Headers.MAX_TITLE_ROWS))
                .filter(i -> !slots(table.rows().get(i).cells()).isEmpty())
                .boxed()
                .findFirst();
    }

    /**
     * Makes a row for each day and time. Its columns are the time, the day's other cells, and last the value. Each row
     * keeps the line number of its day.
     */
    static TableBody unfolded(TableBody days) {
        List<Slot> slots = slots(days.header().cells());
        Set<Slot> spare = spare(slots);
        List<Integer> others =
                new ArrayList<>(IntStream.range(0, days.header().size()).boxed().toList());
        slots.forEach(slot -> others.remove(Integer.valueOf(slot.column())));
        List<String> labels = new ArrayList<>(List.of(timeHeader(slots, slots.size() - spare.size())));
        others.forEach(column -> labels.add(days.labels().get(column)));
        Matcher unit = UNIT.matcher(days.labels().get(slots.get(0).column()));
        labels.add("of each time" + (unit.find() ? " " + unit.group().strip() : ""));
        CsvTable table = days.table().rearranged();
        table.add(days.header().line(), labels);
        for (Row day : days.rows()) {
            // A row whose cells have moved gives no values, and so is refused if the horizon needs it.
            boolean shifted = days.table().delimiter() != CsvTable.NONE
                    && TableColumn.isShifted(day, days.header().size());
            boolean unused = spare.stream().allMatch(slot -> isFiller(days, day, slot));
            for (Slot slot : slots) {
                if (!(unused && spare.contains(slot))) {
                    List<String> cells = new ArrayList<>(List.of(slot.time()));
                    others.forEach(column -> cells.add(day.cell(column)));
                    cells.add(shifted ? "more cells than the header has" : day.cell(slot.column()));
                    table.add(day.line(), cells);
                }
            }
        }
        List<Row> rows = table.rows();
        return new TableBody(table, rows.get(0), labels, rows.subList(1, rows.size()), days.remarks(), List.of());
    }

    /**
     * Whether a spare column's cell is only padding. On days of 24 hours it is empty, or 0 in a file that fills every
     * row.
     */
    private static boolean isFiller(TableBody days, Row day, Slot slot) {
        String cell = day.cell(slot.column());
        return !Numerals.isNumber(cell)
                || (isZero(cell)
                        && days.rows().stream().limit(3).allMatch(row -> Numerals.isNumber(row.cell(slot.column()))));
    }

    private static boolean isZero(String cell) {
        return Numerals.POINT.read(cell) == 0 || Numerals.COMMA.read(cell) == 0;
    }

    /**
     * The spare columns, which only a day of 25 hours fills: those that repeat a time, or else the last 25th of the
     * numbered columns.
     */
    private static Set<Slot> spare(List<Slot> slots) {
        Set<String> seen = new HashSet<>();
        Set<Slot> spare = new HashSet<>();
        slots.stream().filter(slot -> !seen.add(slot.time())).forEach(spare::add);
        if (spare.isEmpty() && slots.get(0).numbered() && slots.size() % 25 == 0) {
            spare.addAll(slots.subList(slots.size() / 25 * 24, slots.size()));
        }
        return spare;
    }

    private static String timeHeader(List<Slot> slots, int usualCount) {
        Slot first = slots.get(0);
        String end = TimeColumns.namesEnds(first.word()) ? " ending" : "";
        return !first.numbered() ? "Time" + end : usualCount <= 24 ? "Hour" + end : "Period";
    }

    /**
     * The columns of values. There are none unless the header has several times, or numbers that count up from 0 or 1.
     */
    private static List<Slot> slots(List<String> header) {
        List<Slot> clocks = new ArrayList<>();
        List<Slot> numbers = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            String name = UNIT.matcher(header.get(i)).replaceFirst("");
            Matcher clock = CLOCK.matcher(HHMM.matcher(name).replaceFirst("$1:$2"));
            Matcher number = NUMBERED.matcher(TableBody.plain(name));
            if (clock.matches()) {
                clocks.add(new Slot(i, word(clock), Dates.unmarked(clock.group("time")), false));
            } else if (number.matches()) {
                numbers.add(new Slot(i, word(number), String.valueOf(Integer.parseInt(number.group("number"))), true));
            }
        }
        if (clocks.size() >= FEWEST) {
            return clocks;
        }
        // Another column, such as Zone 2, may end in a number too.
        String word = numbers.isEmpty() ? "" : numbers.get(numbers.size() / 2).word();
        numbers.removeIf(slot -> !slot.word().equals(word));
        int[] counts = numbers.stream()
                .mapToInt(slot -> Integer.parseInt(slot.time()))
                .distinct()
                .sorted()
                .toArray();
        return counts.length >= FEWEST && counts[0] <= 1 && counts[counts.length - 1] - counts[0] == counts.length - 1
                ? numbers
                : List.of();
    }

    private static String word(Matcher header) {
        return TableBody.plain(Optional.ofNullable(header.group("word")).orElse(""));
    }
}
