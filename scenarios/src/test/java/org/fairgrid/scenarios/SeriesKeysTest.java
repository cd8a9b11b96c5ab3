package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units, layouts and odd rows. Files are written with \ for a line break, and the horizon is two hours. */
class SeriesKeysTest {
    @TempDir
    Path folder;

    /** Each half hour's value is 8. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Load [MW]            | 8
            Load (kW)            | 0.008
            load_kwh             | 0.016
            Load [MWh]           | 16
            Load [GWh]           | 16000
            Load [Wh]            | 0.000016
            Load [MWh/h]         | 8
            Demand megawatthours | 16
            PV 5 kW              | 8
            GHI (W/m2)           | 8
            """)
    void formatTwoFollowsTheUnitAndFormatOneMentionsIt(String header, double mw) {
        String csv = "time," + header + "\\00:00,8\\00:30,8\\01:00,8\\01:30,8";
        ScenarioFile two = read(csv, "column: '" + header + "'", "format=2");
        ScenarioFile one = read(csv, "column: '" + header + "'");
        assertThat(Inputs.firstLoad(two).get(1)).isCloseTo(mw, within(1e-12 * mw));
        assertThat(Inputs.firstLoad(one)).isEqualTo(Series.of(8, 8));
        assertThat(two.notes().stream().anyMatch(note -> note.contains("multiplied by")))
                .isEqualTo(mw != 8);
        assertThat(one.notes().stream().anyMatch(note -> note.contains("but was read as")))
                .isEqualTo(mw != 8);
    }

    @Test
    void aScaleReplacesTheUnitsPrefix() {
        assertThat(Inputs.firstLoad(read("kW\\2000\\3000", "column: kW, scale: 0.001", "format=2")))
                .isEqualTo(Series.of(2, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "EUR/MWh, 8",
        "ct/kWh, 80",
        "c€/kWh, 80",
        "Eurocent/kWh, 80",
        "p/kWh, 80",
        "$/kWh, 8000",
        "GBP/kWh, 8000"
    })
    void formatTwoTurnsAPriceIntoOnePerMwh(String unit, double perMwh) {
        String tariff = "market.tariff={file: data.csv, column: 'price (" + unit + ")'}";
        String csv = "load,price (" + unit + ")\\1,8\\1,8";
        assertThat(read(csv, "column: load", tariff, "format=2").resolvedFiles().get("scenario.yaml"))
                .contains("tariff: [" + Math.round(perMwh) + ",");
        assertThat(read(csv, "column: load", tariff).resolvedFiles().get("scenario.yaml"))
                .contains("tariff: [8,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            area,kind,load\\A,x,9\\A,y,1\\B,y,9\\A,y,2                                  | where: {area: a, kind: y}
            hour,node,load\\1,7,1\\1,8,9\\2,7,2\\2,8,9                                  | where: {node: 7}
            hour,area,load\\1,Total,1\\1,B,9\\2,Total,2\\2,B,9                          | where: {area: Total}
            time,load\\2020-07-15 00:30,1\\2020-07-15 01:30,2                           | timeMarks: middle
            time,load\\2020-07-15 00:00,0.5\\2020-07-15 00:30,0.5\\2020-07-15 01:00,2\\2020-07-15 01:30,0 | values: energy
            Date (MM/DD/YYYY),Time (HH:MM),load\\07/15/2020,00:00,1\\07/15/2020,01:00,2 | scale: 1
            date,time,load\\2020-07-15,00:00,1\\,01:00,2                                | scale: 1
            date,hours,load\\2020-07-15,00 - 01,1\\2020-07-15,01 - 02,2                 | scale: 1
            time,load\\07/15/2020 00H,1\\07/15/2020 01H,2                               | scale: 1
            band,load\\low,1\\average,2\\high,9                                         | rowHours: 1
            band,load\\1st shift,1\\peak,2\\peak,9\\2nd shift,9                         | rowHours: 1
            band,load\\1st shift,1\\late night,2                                        | rowHours: 1
            area,load\\east,1\\East,2\\East,9                                           | rowHours: 1, where: {area: East}
            area,load\\a,9\\A,1\\a,9\\A,2                                               | where: {area: A}
            band,load\\peak,1\\peak,2                                                   | scale: 1
            hour,load\\1,1\\2,2\\3,n/e\\5,9\\6,9                                        | scale: 1
            Time (UTC+1),load\\2020-07-14 23:00,1\\2020-07-15 00:00,2                   | timeZone: Europe/Berlin
            """)
    void eachGivesOneAndTwo(String csv, String keys) {
        assertThat(Inputs.firstLoad(read(csv, "column: load, " + keys))).isEqualTo(Series.of(1, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hour,node,load\\1,7,1\\1,8,9\\2,7,2\\2,8,9         | column: load                   | where: {node: 7}
            area,load\\A,1\\A,2                                | column: load, where: {aera: A} | did you mean 'area'?
            time,load\\2020-07-15 00:30,1\\2020-07-15 01:30,2  | column: load                   | timeMarks: middle
            time,load\\2020-07-15 00:00,1\\2020-07-15 01:00,n/e | column: load                  | data.csv:3: column load
            time,load\\2020-07-15 00:00,1\\2020-07-15 0100x,2\\2020-07-15 02:00,2\\2020-07-15 03:00,2 | column: load | data.csv:3: expected a date
            band,load\\night,1\\peak,2                         | column: load, rowHours: 1      | Line 3 was left out as a total
            hour,load\\1,1\\2,2                                | layout: day-per-row            | has no header that names the times
            load\\1\\\\3\\4                                    | column: load, rowHours: 1      | data.csv:3
            """)
    void aRefusalNamesTheCause(String csv, String keys, String message) {
        assertThatThrownBy(() -> read(csv, keys)).hasMessageContaining(message);
    }

    /** The series' zone is Denver, where 15 July begins at 06:00 UTC. Each row's value is its hour. */
    @ParameterizedTest
    @CsvSource({
        "datetime_utc, 6",
        "DateTimeUTC, 6",
        "Time (Coordinated Universal Time), 6",
        "Time (GMT+2), 8",
        "Time (Central European Time), 8",
        "Time (US/Eastern), 2",
        "Time (Eastern), 2",
        "Time (Eastern Standard Time), 1",
        "Time (Local Standard Time), -1",
        "Time, 0"
    })
    void aHeadersZoneIsBelieved(String header, int firstHour) {
        LocalDateTime midnight = LocalDateTime.of(2020, 7, 15, 0, 0);
        String csv = IntStream.range(-12, 12)
                .mapToObj(hour -> "\\" + midnight.plusHours(hour) + "," + (100 + hour))
                .collect(Collectors.joining("", header + ",load", ""));
        ScenarioFile file = read(csv, "column: load, timeZone: America/Denver");
        assertThat(Inputs.firstLoad(file)).isEqualTo(Series.of(100 + firstHour, 101 + firstHour));
        assertThat(file.notes().stream().anyMatch(note -> note.contains("as the file says")))
                .isEqualTo(firstHour != 0);
    }

    @Test
    void theEnergyOfAMonthOrADayIsSpreadOverItsOwnHours() {
        String months = "date,MWh\\2020-05-01,744\\2020-06-01,1440\\2020-07-01,744\\2020-08-01,744";
        assertThat(Inputs.firstLoad(read(months, "column: MWh, values: energy", "start=2020-06-30T23:00"))
                        .toArray())
                .containsExactly(new double[] {2, 1}, within(1e-12));
        String days = "date,MWh\\2020-03-27,24\\2020-03-28,24\\2020-03-29,46\\2020-03-30,24";
        assertThat(Inputs.firstLoad(read(
                                days, "column: MWh, values: energy, timeZone: Europe/Berlin", "start=2020-03-29T23:00"))
                        .toArray())
                .containsExactly(new double[] {2, 1}, within(1e-12));
    }

    @Test
    void severalSeriesInATableWithoutDatesAreMentioned() {
        assertThat(read("area,load\\A,1\\B,5\\A,2\\B,5", "column: load").notes())
                .anyMatch(note -> note.contains("where: {area: A}"));
    }

    @Test
    void onlyAPowerCanBeAnEnergy() {
        assertThatThrownBy(() -> read(
                        "load\\1\\2", "column: load", "market.tariff={file: data.csv, column: load, values: energy}"))
                .hasMessageContaining("only a series in MW");
    }

    @Test
    void aCommaThatOnlyTheSeparatorSettlesIsMentioned() {
        assertThat(read("hour;load\\1;9,720\\2;9,810", "column: load").notes())
                .anyMatch(note -> note.contains("'decimal: point'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            H%d     | 1 | 24
            HE%02d  | 1 | 24
            Hour %d | 0 | 24
            %d      | 1 | 48
            %02d:00 | 0 | 24
            %02d:00 | 1 | 24
            """)
    void aRowMayBeADay(String pattern, int first, int count) {
        String csv = "Date,Meter" + cells(count, i -> String.format(Locale.ROOT, pattern, first + i)) + ",Total"
                + "\\2020-07-14,A" + cells(count, i -> "9") + ",0"
                + "\\2020-07-15,A" + cells(count, i -> "" + i * 24 / count) + ",0"
                + "\\2020-07-15,B" + cells(count, i -> "9") + ",0";
        assertThat(Inputs.firstLoad(read(csv, "layout: day-per-row, where: {Meter: A}", "periods=24")))
                .isEqualTo(Series.generate(24, t -> t));
        assertThatThrownBy(() -> read(csv, "layout: day-per-row")).hasMessageContaining("where: {Meter: A}");
    }

    /** The row's values count its hours. An x stands for the rest of them, and _ for a blank. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2023-11-05 | 25 | H2DST | 0 1 2 x
            2023-11-05 | 25 | H25   | 0 1 2 x
            2023-03-12 | 23 | H2DST | 0 1 _ _ x
            2023-03-12 | 23 | H2DST | 0 _ _ 1 x
            2023-03-12 | 23 | H25   | 0 1 _ x
            2023-03-12 | 23 | H25   | 0 1 2 x
            """)
    void aRowMayBeADayOnWhichClocksChange(LocalDate day, int hours, String spare, String shape) {
        String header = cells(24, i -> "H" + (i + 1));
        header = spare.equals("H25") ? header + ",H25" : header.replace("H3,", "H2DST,H3,");
        int written = shape.replaceAll("\\D", "").length();
        String row = "," + shape.replace(" x", "").replace(' ', ',').replace("_", "")
                + cells(hours - written, i -> "" + (written + i));
        String ordinary = spare.equals("H25") ? cells(24, i -> "9") : ",9,9," + cells(22, i -> "9");
        String csv = "Date" + header + "\\" + day.minusDays(1) + ordinary + "\\" + day + row + "\\" + day.plusDays(1)
                + ordinary;
        ScenarioFile file =
                read(csv, "layout: day-per-row, timeZone: America/Chicago", "start=" + day, "periods=" + (hours + 1));
        assertThat(Inputs.firstLoad(file)).isEqualTo(Series.generate(hours + 1, t -> t < hours ? t : 9));
    }

    @Test
    void oneHourZeroDoesNotMoveHoursThatCountFromOne() {
        String csv = IntStream.range(0, 96)
                .mapToObj(i -> "\\2020-07-" + (14 + i / 24) + "," + (i % 24 + 1) + "," + i)
                .collect(Collectors.joining("", "date,hour,load\\2020-07-14,0,9", ""));
        assertThat(Inputs.firstLoad(read(csv, "column: load"))).isEqualTo(Series.of(24, 25));
    }

    @Test
    void aTypicalYearServesAStartInAnyYear() {
        String csv = "time(UTC),load\\20150731:2200,9\\20150731:2300,1\\20080801:0000,2\\20080801:0100,9";
        ScenarioFile file = read(csv, "column: load", "start=2024-07-31T23:00");
        assertThat(Inputs.firstLoad(file)).isEqualTo(Series.of(1, 2));
        assertThat(file.notes()).anyMatch(note -> note.contains("typical year"));
    }

    @Test
    void stampsAtTenPastAreMixedWithANoteOrLinedUpByStart() {
        String csv = "Latitude:\t45\\Longitude:\t8\\Elevation:\t250\\Database:\tSARAH\\Losses:\t14\\time,P"
                + "\\20200714:2310,6\\20200715:0010,12\\20200715:0110,18";
        ScenarioFile mixed = read(csv, "column: P");
        assertThat(Inputs.firstLoad(mixed).toArray()).containsExactly(new double[] {11, 17}, within(1e-12));
        assertThat(mixed.notes()).anyMatch(note -> note.contains("a start 10 min later"));
        assertThat(Inputs.firstLoad(read(csv, "column: P", "start=2020-07-15T00:10")))
                .isEqualTo(Series.of(12, 18));
    }

    @Test
    void aFirstRowAtTenPastAlsoServesTheMinutesBeforeIt() {
        String csv = "time,P\\20200715:0010,12\\20200715:0110,18";
        ScenarioFile file = read(csv, "column: P");
        assertThat(Inputs.firstLoad(file).toArray()).containsExactly(new double[] {12, 17}, within(1e-12));
        assertThat(file.notes()).anyMatch(note -> note.contains("begins 10 min after start"));
        assertThat(Inputs.firstLoad(read(csv, "column: P", "periodHours=0.1"))).isEqualTo(Series.of(12, 12));
    }

    /** The horizon begins on 15 July 2020, the year's day 197. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -BEGIN HEADER-\\Dates: 07/14/2020 through 07/15/2020 in LST\\-END HEADER-\\YEAR,MO,DY,HR,load\\2020,7,14,23,9\\2020,7,15,0,1\\2020,7,15,1,2
            Jahr;Monat;Tag;Stunde;load\\2020;7;14;24;9\\2020;7;15;1;1\\2020;7;15;2;2
            Año,Mes,Día,Hora,min,load\\2020,7,14,23,5,9\\2020,7,15,0,5,1\\2020,7,15,1,5,2
            yr,mo,dy,hr,min,load\\2020,7,14,23,30,9\\2020,7,15,0,0,0\\2020,7,15,0,30,2\\2020,7,15,1,0,2\\2020,7,15,1,30,2
            YEAR,DOY,HR,load\\2020,196,23,9\\2020,197,0,1\\2020,197,1,2
            Date,Hour,load\\2020-07-14,2400,9\\2020-07-15,0100,1\\2020-07-15,0200,2
            Date,Time,load\\2020-07-14,2330,9\\2020-07-15,0,0\\2020-07-15,30,2\\2020-07-15,100,2\\2020-07-15,130,2
            STN,YYYYMMDD,HH,load\\260,20200714,24,9\\260,20200715,1,1\\260,20200715,2,2
            Data;Ora;load\\20200714;24;9\\20200715;1;1\\20200715;2;2
            ID;MESS_DATUM;load\\44;2020071423;9\\44;2020071500;1\\44;2020071501;2
            hour,load\\0000,1\\0100,2\\0200,9
            hour,load\\0001,1\\0002,2\\0003,9
            Monat,Tag,Stunde,load\\1,1,1,1\\1,1,2,2
            """)
    void datesInPartsAndTimesWithoutAColonAreRead(String csv) {
        assertThat(Inputs.firstLoad(read(csv, "column: load"))).isEqualTo(Series.of(1, 2));
    }

    /** In New York, 15 July begins at 04:00 UTC, so its first hour ends at 05:00. */
    @ParameterizedTest
    @CsvSource({"06, 05, 04", "02-04, 01-04, 00-04"})
    void theHoursOfTheEiaApiAreEndsInUtc(String second, String first, String before) {
        String csv = "period,respondent,value\\2020-07-15T" + second + ",PJM,2\\2020-07-15T" + first
                + ",PJM,1\\2020-07-15T" + before + ",PJM,9";
        assertThat(Inputs.firstLoad(read(csv, "column: value, timeZone: America/New_York")))
                .isEqualTo(Series.of(1, 2));
    }

    /** Both zones begin 15 July half an hour after an hour of the file's own clock, so each period has two rows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Asia/Kolkata       | -BEGIN HEADER-\\Dates (month/day/year): 07/14/2020 through 07/15/2020 in UTC\\-END HEADER-\\YEAR,MO,DY,HR,RRP\\2020,7,14,0,9\\2020,7,14,18,0\\2020,7,14,19,2\\2020,7,14,20,2
            Australia/Adelaide | REGION,SETTLEMENTDATE,RRP\\SA1,2020/07/15 01:00:00,0\\SA1,2020/07/15 02:00:00,2\\SA1,2020/07/15 03:00:00,2
            """)
    void nasaAndAemoKeepTheirOwnClocks(String zone, String csv) {
        assertThat(Inputs.firstLoad(read(csv, "column: RRP, timeZone: " + zone)))
                .isEqualTo(Series.of(1, 2));
    }

    @Test
    void aDaysColumnsMayBeTimesWithoutAColon() {
        String csv = "Date" + cells(24, i -> String.format(Locale.ROOT, "%02d00", i + 1)) + "\\2020-07-14"
                + cells(24, i -> "9") + "\\2020-07-15" + cells(24, i -> String.valueOf(i + 1));
        assertThat(Inputs.firstLoad(read(csv, "layout: day-per-row"))).isEqualTo(Series.of(1, 2));
    }

    private static String cells(int count, IntFunction<String> cell) {
        return IntStream.range(0, count).mapToObj(i -> "," + cell.apply(i)).collect(Collectors.joining());
    }

    private ScenarioFile read(String csv, String keys, String... overrides) {
        return Inputs.withSeries(folder, Inputs.write(folder, "data.csv", csv.replace('\\', '\n')), keys, overrides);
    }
}
