package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.scenarios.Inputs.firstLoad;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are written with \ for a line break. Unless a test says otherwise, the horizon is two hours. */
class CsvSeriesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "load\\12.5\\3",
                "\uFEFFhour,load\r\\1,12.5\r\\2,3\r\\",
                "hour;load\\1;12,5\\2;3",
                "hour;load\\1;12.5\\2;3.000",
                "hour\tload\\1\t12,5\\2\t3",
                "Metered at the mill\\\\hour, Load \\1,\"12.5\"\\,\\2,3e0",
                "hour,load\\23,12.5\\0,3\\1,99\\2,99",
                "time,load\\00:00,12\\00:30,13\\01:00,3\\01:30,3",
                "when,load\\2020-07-15 01:00,3\\2020-07-14 23:00,n/a\\2020-07-15 00:00,12.5",
                "date;time;load\\15.07.2020;00:00;12,5\\15.07.2020;01:00;3",
                "Year,Month,Day,Period,load\\2020,7,14,24,9\\2020,7,15,1,12.5\\2020,7,15,2,3",
                "hour,load\\,megawatts\\1,１２．５\\2,3",
                "sep=;\\hour;load\\1;12,5\\2;3",
                "load\\12,5\\3",
                "Load\\Mill, July 2020\\2020\\hour;LOAD\\1;12,5\\2;3",
                "hour,load\\h,MW\\1,12.5\\2,3\\Total,15.5\\Source: the mill",
                "hour,load\\1,12.5\\hour,load\\2,3,checked",
                "hour,load\\1,$12.50\\2,300%",
                "date,load\\07/15/2020 12:00 AM,12.5\\07/15/2020 1:00 AM,3",
                "date,load\\15/7/20 0:00,12.5\\15/7/20 1:00,3",
                "date,load\\15-Jul-20 00:00,12.5\\15-Jul-20 01:00,3",
                "date;load\\Mi, 15. Juli 2020 00:00;12,5\\Mi, 15. Juli 2020 01:00;3",
                "date;load\\July 15th, 2020 at 12 a.m.;12,5\\July 15th, 2020 at 1 a.m.;3",
                "date,load\\2020年7月15日 0:00,12.5\\2020年7月15日 1:00,3",
                "date,load\\20200715T0000Z,12.5\\20200715T0100Z,3",
                "date,load\\44027,12.5\\44027.0416666667,3",
                "timestamp,load\\1594771200,12.5\\1594774800,3",
                "MTU,load\\15.07.2020 00:00 - 15.07.2020 01:00,12.5\\15.07.2020 01:00 - 15.07.2020 02:00,3",
                "date,slot,load\\2020-07-15,00:00-01:00,12.5\\2020-07-15,01:00-02:00,3",
                "date,hour,load\\2020-07-14,23,9\\2020-07-15,0,12.5\\2020-07-15,1,3",
                "date,hour,load\\2020-07-14,24,9\\2020-07-15,1,12.5\\2020-07-15,2,3",
                "date,load\\2020-07-14 24:00,9\\2020-07-15 01:00,12.5\\2020-07-15 02:00,3",
                "Interval End,load\\2020-07-15 01:00,12.5\\2020-07-15 02:00,3",
                "to,from,load\\2020-07-15 01:00,2020-07-15 00:00,12.5\\2020-07-15 02:00,2020-07-15 01:00,3",
                "Year,Month,Day,Hour,Minute,load\\2020,7,15,0,0,12\\2020,7,15,0,30,13\\2020,7,15,1,0,3\\2020,7,15,1,30,3"
            })
    void filesAsPeopleSaveThemGiveTheCleanResult(String csv) {
        assertThat(firstLoad(read(csv, ""))).isEqualTo(Series.of(12.5, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load,sun\\n/a,n/a\\1,1          | load.csv:2: column load: expected a number
            hour,load\\1,1\\2,n/a             | load.csv:3: column load: expected a number
            hour,load\\1,1\\2,                | load.csv:3: column load: expected a number
            hour,load\\1,12,5\\2,3            | load.csv:2: expected 2 cells
            hour,load\\1,"1,234"\\2,3         | load.csv:2: the comma in '1,234' may mark decimals or thousands
            hour;load\\1;985\\2;1.234         | load.csv:3: the point in '1.234' may mark decimals or thousands
            hour,load\\1,1\\3,1\\4,1\\5,1     | load.csv:3: expected hour to rise in even steps; found '3' after '1'
            period,load\\3,1\\2,1             | load.csv:3: expected period to rise in even steps
            hour,loads\\1,1\\2,1              | has no column 'load'; did you mean 'loads'?
            load,load\\1,1\\2,1               | load.csv:1: several columns are named 'load'
            load                              | load.csv:1: there are no rows below the header
            load\\1\\2\\3\\4\\5               | 5 rows do not fit 2 periods
            load\\1\\-2                       | gives -2 for period 2
            date,load\\07/08/2020 00:00,1     | load.csv:2: '07/08/2020 00:00' may have the day or the month first
            date,load\\2020-02-30 00:00,1     | load.csv:2: expected a date
            hour,load\\1,1.5\\2,"2,5"         | load.csv:3: column load: expected a number with a decimal point
            hour,load\\1,1\\2,2 kW            | load.csv:3: column load: expected a number
            hour,load\\1,1\\2,"2              | load.csv:3: not valid CSV
            date,hour,load\\2020-07-15,6,1\\2020-07-15,7,1 | the hours may count from 0 or from 1
            date,load\\2020-07-14 23:00,1\\2020-07-15 00:00,1 | the horizon needs a row for 2020-07-15T01:00
            date,load\\2020-07-15 00:00,1\\2020-07-15 00:00,1\\2020-07-15 01:00,1 | load.csv:3: the row for 2020-07-15T00:00 repeats
            """)
    void anUnsoundOrAmbiguousFileIsRefusedWithItsCause(String csv, String message) {
        assertThatThrownBy(() -> read(csv, ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theDecimalMarkAndTheScaleCanBeGiven() {
        assertThat(firstLoad(read("hour;load\\1;985\\2;1.234", ", decimal: point, scale: 2")))
                .isEqualTo(Series.of(1970, 2.468));
        assertThat(firstLoad(read("hour\tload\\1\t985\\2\t1,234", ", decimal: comma")))
                .isEqualTo(Series.of(985, 1.234));
    }

    @Test
    void shortRowsAreAveragedAndLongRowsHeldAndBothAreMentioned() {
        ScenarioFile averaged = read("load\\1\\3\\2\\6\\0\\0\\0\\8", "");
        assertThat(firstLoad(averaged)).isEqualTo(Series.of(3, 2));
        assertThat(averaged.notes()).anyMatch(note -> note.contains("every 15 min; its values were averaged"));
        ScenarioFile held = read("load\\7\\9", ", rowHours: 2");
        assertThat(firstLoad(held)).isEqualTo(Series.of(7, 7));
        assertThat(held.notes()).anyMatch(note -> note.contains("every 2 h; its values were held"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 12, 60})
    void theMeanOfEqualRowsIsExact(int rowsPerHour) {
        assertThat(firstLoad(read("load" + "\\1".repeat(2 * rowsPerHour), ""))).isEqualTo(Series.of(1, 1));
    }

    @Test
    void resamplingConservesEnergy() {
        Random random = new Random(4);
        for (int i = 0; i < 40; i++) {
            int periods = 1 + random.nextInt(12);
            int rows = 1 + random.nextInt(12);
            double[] values = random.doubles(rows, 0, 100).toArray();
            String csv =
                    Arrays.stream(values).mapToObj(value -> "\\" + value).collect(Collectors.joining("", "load", ""));
            Series series = firstLoad(
                    read(csv, ", rowHours: " + periods / 4.0, "periods=" + periods, "periodHours=" + rows / 4.0));
            assertThat(series.sum() * rows).isCloseTo(Arrays.stream(values).sum() * periods, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"2020-03-29, 23", "2020-10-25, 25"})
    void aDayOnWhichClocksChangeIsJoinedByInstant(String day, int hours) {
        var midnight = LocalDateTime.parse(day + "T00:00").atZone(ZoneId.of("Europe/Berlin"));
        String csv = IntStream.range(-2, 30)
                .mapToObj(hour -> "\\" + midnight.plusHours(hour).toOffsetDateTime() + "," + hour)
                .collect(Collectors.joining("", "time,load", ""));
        assertThat(firstLoad(read(csv, "", "start=" + day, "periods=" + hours)))
                .isEqualTo(Series.generate(hours, t -> t));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour,load\\1,\"1,234.5\"\\2,\"2,000\"",
                "hour;load\\1;1.234,5\\2;2.000",
                "hour;load\\1;1\u202F234,5\\2;2 000",
                "hour;load\\1;1'234.5\\2;2'000"
            })
    void thousandsMayBeGrouped(String csv) {
        assertThat(firstLoad(read(csv, ""))).isEqualTo(Series.of(1234.5, 2000));
    }

    @Test
    void anotherColumnCanShowTheDecimalMark() {
        assertThat(firstLoad(read("load;sun\\1.234;0,5\\985;0", ""))).isEqualTo(Series.of(1234, 985));
        assertThat(firstLoad(read("load;sun\\1.234;0.5\\985;0", ""))).isEqualTo(Series.of(1.234, 985));
    }

    @Test
    void theOrderOfDayAndMonthCanBeGivenOrShownByALaterRow() {
        String csv = "date,load\\07/08/2020 00:00,1\\07/08/2020 01:00,2";
        assertThat(firstLoad(read(csv, ", dateOrder: day-first", "start=2020-08-07")))
                .isEqualTo(Series.of(1, 2));
        assertThat(firstLoad(read(csv + "\\07/13/2020 00:00,9", "", "start=2020-07-08")))
                .isEqualTo(Series.of(1, 2));
    }

    @Test
    void whatWasLeftOutOrLooksLikeKilowattsIsMentioned() {
        assertThat(read("hour,load\\,kW\\1,1\\2,2\\Sum,3", "").notes())
                .anyMatch(note -> note.contains("left out: line 5"))
                .anyMatch(note -> note.contains("seems to be in kW but was read as MW"));
    }

    @ParameterizedTest
    @CsvSource({
        "2020-03-29, 23, needs a row for 2020-03-29T02:00",
        "2020-10-25, 25, the row for 2020-10-25T02:00 repeats"
    })
    void localTimesOnSuchADayNeedATimeZone(String day, int hours, String fault) {
        var midnight = LocalDateTime.parse(day + "T00:00").atZone(ZoneId.of("Europe/Berlin"));
        String csv = IntStream.range(-2, 30)
                .mapToObj(hour -> "\\" + midnight.plusHours(hour).toLocalDateTime() + "," + hour)
                .collect(Collectors.joining("", "time,load", ""));
        assertThatThrownBy(() -> read(csv, "", "start=" + day, "periods=" + hours))
                .hasMessageContaining(fault)
                .hasMessageContaining("timeZone");
        assertThat(firstLoad(read(csv, ", timeZone: Europe/Berlin", "start=" + day, "periods=" + hours)))
                .isEqualTo(Series.generate(hours, t -> t));
    }

    /** The JDK's formatters write the files. */
    @Test
    void everyLocalesSpellingGivesTheSameValues() {
        Random random = new Random(6);
        List<Locale> locales =
                List.of(Locale.US, Locale.UK, Locale.GERMANY, Locale.FRANCE, Locale.ITALY, new Locale("de", "CH"));
        List<String> patterns = List.of(
                "yyyy-MM-dd'T'HH:mm:ss",
                "d.M.yyyy H:mm",
                "dd/MM/yyyy HH:mm",
                "M/d/yy H:mm",
                "EEE d MMM yyyy HH:mm",
                "MMMM d, yyyy HH:mm");
        for (int i = 0; i < 150; i++) {
            Locale locale = locales.get(random.nextInt(locales.size()));
            DateTimeFormatter times =
                    DateTimeFormatter.ofPattern(patterns.get(random.nextInt(patterns.size())), locale);
            LocalDateTime start =
                    LocalDateTime.of(2021, 1 + random.nextInt(12), 13 + random.nextInt(15), random.nextInt(24), 0);
            double[] values = {random.nextInt(1_000_000_000) / 100.0, random.nextInt(100_000) / 100.0};
            char mark = ",;\t|".charAt(random.nextInt(4));
            StringBuilder csv = new StringBuilder("when" + mark + "load");
            for (int t = 0; t < 2; t++) {
                csv.append(String.format(
                        locale, "\\\"%s\"%s\"%,.2f\"", times.format(start.plusHours(t)), mark, values[t]));
            }
            assertThat(firstLoad(read(csv.toString(), "", "start=" + start)))
                    .as(csv.toString())
                    .isEqualTo(Series.of(values));
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "UTF-32LE, true", "windows-1252, false"})
    void theEncodingChangesNothing(String encoding, boolean marked) throws IOException {
        Files.writeString(
                folder.resolve("mill.csv"),
                (marked ? "\uFEFF" : "") + "Mühle;hour\r\n12,5;1\r\n3;2\r\n",
                Charset.forName(encoding));
        assertThat(firstLoad(read("load\\1\\1", "", "followers.town.baseLoadMw={file: mill.csv, column: mühle}")))
                .isEqualTo(Series.of(12.5, 3));
    }

    @ParameterizedTest
    @CsvSource({"windows-1250, Łódź", "windows-1251, Нагрузка", "GBK, 负荷", "windows-31j, 負荷"})
    void aHeaderIsFoundInAnyCodePageOfWindows(String encoding, String name) throws IOException {
        Files.writeString(folder.resolve("mill.csv"), "hour;" + name + "\n1;12,5\n2;3\n", Charset.forName(encoding));
        assertThat(firstLoad(
                        read("load\\1\\1", "", "followers.town.baseLoadMw={file: mill.csv, column: " + name + "}")))
                .isEqualTo(Series.of(12.5, 3));
    }

    @Test
    void aWorkbookGivesItsDatesAndExactNumbers() throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("meters.xlsx"));
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Meter readings");
            Worksheet sheet = book.newWorksheet("July");
            sheet.value(1, 1, "When");
            sheet.value(1, 2, "Mill");
            double[] values = {9, 1.234, 2000};
            for (int row = 0; row < values.length; row++) {
                sheet.value(row + 2, 1, LocalDateTime.of(2020, 7, 14, 23, 0).plusHours(row));
                sheet.style(row + 2, 1).format("dd/mm/yyyy hh:mm").set();
                sheet.value(row + 2, 2, values[row]);
                sheet.style(row + 2, 2).format("[Red]#,##0.0 \"MWh\"").set();
            }
        }
        String series = "followers.town.baseLoadMw={file: meters.xlsx, column: mill, sheet: ";
        assertThat(firstLoad(read("load\\1\\1", "", series + "july}"))).isEqualTo(Series.of(1.234, 2000));
        assertThat(firstLoad(read("load\\1\\1", "", series + "null}"))).isEqualTo(Series.of(1.234, 2000));
        assertThatThrownBy(() -> read("load\\1\\1", "", series + "Juli}")).hasMessageContaining("did you mean 'July'?");
    }

    private ScenarioFile read(String csv, String moreKeys, String... overrides) {
        Path file = Inputs.write(folder, "load.csv", csv.replace('\\', '\n'));
        return Inputs.withSeries(folder, file, "column: load" + moreKeys, overrides);
    }
}
