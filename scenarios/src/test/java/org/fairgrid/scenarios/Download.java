package org.fairgrid.scenarios;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The shape of a publisher's file. Its rows are written from instants with java.time, so the right value of every hour
 * is known without the reader.
 *
 * @param keys what the series needs besides its file and its zone
 */
record Download(
        String name, String zone, int minutes, String keys, String top, Function<Row, String> row, String bottom) {
    private static final String BERLIN = "Europe/Berlin";
    private static final String CHICAGO = "America/Chicago";
    private static final String NEW_YORK = "America/New_York";
    private static final String ENTSOE = "dd.MM.yyyy HH:mm";
    private static final String PJM = "M/d/yyyy h:mm:ss a";
    private static final String EIA = "MM/dd/yyyy h:mm:ss a";

    record Row(ZonedDateTime begins, int minutes, double mw) {
        String from(String pattern) {
            return DateTimeFormatter.ofPattern(pattern, Locale.US).format(begins);
        }

        String to(String pattern) {
            return DateTimeFormatter.ofPattern(pattern, Locale.US).format(begins.plusMinutes(minutes));
        }

        /** The end on the clock that showed the beginning. */
        String toOnOldClock(String pattern) {
            return in(begins.getOffset()).to(pattern);
        }

        Row in(ZoneId zone) {
            return new Row(begins.withZoneSameInstant(zone), minutes, mw);
        }

        Row utc() {
            return in(ZoneOffset.UTC);
        }

        boolean isRepeat() {
            return !begins.equals(begins.withEarlierOffsetAtOverlap());
        }

        boolean followsSkippedHour() {
            return begins.getOffset().getTotalSeconds()
                    > begins.minusMinutes(minutes).getOffset().getTotalSeconds();
        }

        /** From 1, by the time that has passed since midnight. */
        long number() {
            return Duration.between(begins.toLocalDate().atStartOfDay(begins.getZone()), begins)
                                    .toMinutes()
                            / minutes
                    + 1;
        }

        String hourEnding() {
            return String.format(Locale.ROOT, "%02d", begins.getHour() + 1);
        }

        String mwh(Locale locale) {
            return String.format(locale, "%,.2f", mw * minutes / 60);
        }
    }

    /** The days from the first to the last. */
    String text(LocalDate first, LocalDate last, LongToDoubleFunction mwAtSecond) {
        ZonedDateTime end = last.plusDays(1).atStartOfDay(ZoneId.of(zone));
        return Stream.iterate(first.atStartOfDay(ZoneId.of(zone)), end::isAfter, time -> time.plusMinutes(minutes))
                .map(time -> row.apply(new Row(time, minutes, mwAtSecond.applyAsDouble(time.toEpochSecond()))))
                .collect(Collectors.joining("\n", top + "\n", "\n" + bottom));
    }

    @Override
    public String toString() {
        return name;
    }

    private static Download of(
            String name, String zone, int minutes, String keys, String top, Function<Row, String> row) {
        return new Download(name, zone, minutes, keys, top, row, "");
    }

    static List<Download> all() {
        return Stream.of(europe(), america(), weather()).flatMap(List::stream).toList();
    }

    private static List<Download> europe() {
        return List.of(
                of(
                        "ENTSO-E, with a blank row for the skipped hour",
                        BERLIN,
                        60,
                        "column: 'Load [MW] - BZN|DE-LU'",
                        "\"Time (CET/CEST)\",\"Load [MW] - BZN|DE-LU\"",
                        r -> (r.followsSkippedHour()
                                        ? r.from("'\"'dd.MM.yyyy '02:00 - 'dd.MM.yyyy '03:00\",\"\"\n'")
                                        : "")
                                + "\"" + r.from(ENTSOE) + " - " + r.toOnOldClock(ENTSOE) + "\",\"" + r.mw() + "\""),
                of(
                        "ENTSO-E generation, saved again without quotes",
                        BERLIN,
                        15,
                        "column: 'Solar [MW]'",
                        "Area,MTU,Marine [MW],Solar [MW]",
                        r -> "BZN|DE-LU," + r.from(ENTSOE) + " - " + r.toOnOldClock(ENTSOE) + " (CET/CEST),n/e,"
                                + r.mw()),
                of(
                        "ENTSO-E, with zones only where clocks change",
                        BERLIN,
                        15,
                        "column: Load (MW)",
                        "MTU (CET/CEST),Area,Load (MW)",
                        r -> {
                            boolean near = !r.begins()
                                    .minusHours(1)
                                    .getOffset()
                                    .equals(r.begins().plusMinutes(75).getOffset());
                            String pattern = "dd/MM/yyyy HH:mm:ss" + (near ? " (z)" : "");
                            return r.from(pattern) + " - " + r.to(pattern) + ",BZN|FR," + r.mw();
                        }),
                of(
                        "ENTSO-E in UTC",
                        BERLIN,
                        60,
                        "column: Load",
                        "MTU (UTC),Load",
                        r -> r.utc().from(ENTSOE) + " - " + r.utc().to(ENTSOE) + "," + r.mw()),
                of(
                        "SMARD",
                        BERLIN,
                        15,
                        "column: 'Netzlast [MWh] Originalauflösungen'",
                        "Datum von;Datum bis;Netzlast [MWh] Originalauflösungen;Kernenergie [MWh] Originalauflösungen",
                        r -> r.from(ENTSOE) + ";" + r.to(ENTSOE) + ";" + r.mwh(Locale.GERMANY) + ";-"),
                of(
                        "SMARD with a date and two times",
                        BERLIN,
                        15,
                        "column: 'Netzlast [MWh]'",
                        "Datum;Anfang;Ende;Netzlast [MWh]",
                        r -> r.from("dd.MM.yyyy;HH:mm;") + r.to("HH:mm;") + r.mwh(Locale.GERMANY)),
                of(
                        "SMARD in English",
                        BERLIN,
                        15,
                        "column: 'grid load [MWh]'",
                        "Start date;End date;grid load [MWh]",
                        r -> r.from("MMM d, yyyy h:mm a;") + r.to("MMM d, yyyy h:mm a;") + r.mwh(Locale.US)),
                of(
                        "A German meter with 2A and 2B",
                        BERLIN,
                        60,
                        "column: kWh",
                        "Datum;Uhrzeit;kWh",
                        r -> r.from("dd.MM.yyyy;")
                                + r.from(
                                        r.isRepeat()
                                                ? "H'B':mm;"
                                                : r.begins().equals(r.begins().withLaterOffsetAtOverlap())
                                                        ? "HH:mm;"
                                                        : "H'A':mm;")
                                + Math.round(1000 * r.mw())),
                of(
                        "NESO",
                        "Europe/London",
                        30,
                        "column: ND",
                        "SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND",
                        r -> r.from("dd-MMM-yyyy,").toUpperCase(Locale.ROOT) + r.number() + "," + r.mw()),
                of(
                        "Elexon",
                        "Europe/London",
                        30,
                        "column: Demand",
                        "PublishTime,SettlementDate,SettlementPeriod,Demand",
                        r -> "2024-01-05T09:30:00Z," + r.from("yyyy-MM-dd,") + r.number() + "," + r.mw()));
    }

    private static List<Download> america() {
        return List.of(
                of(
                        "ERCOT with a suffix",
                        CHICAGO,
                        60,
                        "column: NORTH",
                        "Hour Ending,NORTH",
                        r -> r.from("MM/dd/yyyy ") + r.hourEnding() + (r.isRepeat() ? ":00 DST," : ":00,") + r.mw()),
                of(
                        "ERCOT with a flag",
                        CHICAGO,
                        60,
                        "column: NORTH",
                        "OperDay,HourEnding,NORTH,DSTFlag",
                        r -> r.from("MM/dd/yyyy,") + r.hourEnding() + ":00," + r.mw() + (r.isRepeat() ? ",Y" : ",N")),
                of(
                        "ERCOT by quarters",
                        CHICAGO,
                        15,
                        "column: Load, where: {Settlement Point Name: HB_WEST}",
                        "Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Load",
                        r -> {
                            String time = r.from("MM/dd/yyyy,") + r.hourEnding() + ","
                                    + (r.begins().getMinute() / 15 + 1) + (r.isRepeat() ? ",Y" : ",N");
                            return time + ",HB_NORTH,1\n" + time + ",HB_WEST," + r.mw();
                        }),
                of(
                        "Hours that end on the new clock",
                        CHICAGO,
                        60,
                        "column: MW",
                        "Hour Ending,MW",
                        r -> r.to("yyyy-MM-dd HH:mm,") + r.mw()),
                of(
                        "Hours counted to 23 or 25",
                        CHICAGO,
                        60,
                        "column: MW",
                        "Date,HE,MW",
                        r -> r.from("yyyy-MM-dd,") + r.number() + "," + r.mw()),
                of(
                        "ISO New England",
                        NEW_YORK,
                        60,
                        "column: MW",
                        "Date,Hour Ending,MW",
                        r -> r.from("MM/dd/yyyy,") + r.hourEnding() + (r.isRepeat() ? "X," : ",") + r.mw()),
                of(
                        "CAISO",
                        "America/Los_Angeles",
                        60,
                        "column: MW",
                        "OPR_DT,OPR_HR,MW",
                        r -> r.from("yyyy-MM-dd,") + (r.isRepeat() ? "25" : r.hourEnding()) + "," + r.mw()),
                of(
                        "NYISO",
                        NEW_YORK,
                        60,
                        "column: Load",
                        "Time Stamp,Time Zone,Name,Load",
                        r -> r.from("MM/dd/yyyy HH:mm:ss,z") + ",WEST," + r.mw()),
                of(
                        "PJM",
                        NEW_YORK,
                        60,
                        "column: mw, where: {load_area: PS}",
                        "datetime_beginning_utc,datetime_beginning_ept,zone,load_area,mw,is_verified",
                        r -> {
                            String time = r.utc().from(PJM) + "," + r.from(PJM);
                            return time + ",AE,AECO,1,True\n" + time + ",PS,PS," + r.mw() + ",True";
                        }),
                of(
                        "PJM without UTC",
                        NEW_YORK,
                        60,
                        "column: mw",
                        "datetime_beginning_ept,mw",
                        r -> r.from(PJM) + "," + r.mw()),
                of(
                        "EIA's chart",
                        NEW_YORK,
                        60,
                        "column: Demand (MWh)",
                        "Region Code,Timestamp (Hour Ending),Demand (MWh)",
                        r -> "PJM,"
                                + r.to("M/d/yyyy h a z").replace("AM", "a.m.").replace("PM", "p.m.") + "," + r.mw()),
                of(
                        "EIA's balance",
                        NEW_YORK,
                        60,
                        "column: Demand (MW)",
                        "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,UTC Time at End of Hour,Demand (MW)",
                        r -> "PJM," + r.from("MM/dd/yyyy,") + r.number() + "," + r.to(EIA) + ","
                                + r.utc().to(EIA) + ",\"" + r.mwh(Locale.US) + "\""),
                of(
                        "EIA's regions, where only Hour shows the ends",
                        NEW_YORK,
                        60,
                        "column: D",
                        "BA,UTC time,Local date,Hour,Local time,Time zone,D",
                        r -> "PJM," + r.utc().to("yyyy-MM-dd HH:mm,") + r.from("yyyy-MM-dd,") + r.number()
                                + r.to(",yyyy-MM-dd HH:mm") + ",Eastern," + r.mw()),
                of(
                        "UTC beside a local end",
                        NEW_YORK,
                        60,
                        "column: D",
                        "Hour Ending,UTC,D",
                        r -> r.to("yyyy-MM-dd HH:mm,") + r.utc().to("yyyy-MM-dd HH:mm,") + r.mw()),
                of(
                        "UTC beginnings beside a local end",
                        NEW_YORK,
                        60,
                        "column: D",
                        "Hour Ending,HE,UTC,D",
                        r -> r.to("yyyy-MM-dd HH:mm,") + r.number() + r.utc().from(",yyyy-MM-dd HH:mm,") + r.mw()),
                of(
                        "EIA's API",
                        NEW_YORK,
                        60,
                        "column: value",
                        "period,respondent,value,value-units",
                        r -> r.to("yyyy-MM-dd'T'HHx") + ",PJM," + r.mw() + ",megawatthours"));
    }

    private static List<Download> weather() {
        String ninja = "yyyy-MM-dd HH:mm,";
        return List.of(
                of(
                        "NSRDB",
                        "America/Denver",
                        60,
                        "column: GHI, timeMarks: middle",
                        """
                        Source,Location ID,City,Latitude,Time Zone,Elevation,Local Time Zone,GHI Units,Version
                        NSRDB,149190,-,39.73,-7,1820,-7,w/m2,3.2.0
                        Year,Month,Day,Hour,Minute,GHI,,,""",
                        r -> r.in(ZoneOffset.ofHours(-7)).from("yyyy,M,d,H,30,") + r.mw() + ",,,"),
                new Download(
                        "PVGIS",
                        "Europe/Rome",
                        60,
                        "column: P",
                        """
                        Latitude (decimal degrees):\t45.000
                        Longitude (decimal degrees):\t8.000
                        Radiation database:\tPVGIS-SARAH2

                        Slope: 30 deg.
                        Nominal power of the PV system (c-Si) (kWp):\t1.0
                        time,P,G(i),Int""",
                        r -> r.utc().from("yyyyMMdd:HHmm,") + 1e6 * r.mw() + ",0.0,0.0",
                        """

                        P: PV system power (W)
                        G(i): Global irradiance on the inclined plane (plane of the array) (W/m2)
                        Int: 1 means solar radiation values are reconstructed

                        PVGIS (c) European Union, 2001-2024"""),
                of(
                        "renewables.ninja",
                        BERLIN,
                        60,
                        "column: electricity",
                        """
                        # Renewables.ninja Solar PV (Point API) - 52.500, 13.400 - Version: 1.3
                        # Units: time in UTC, local_time in Europe/Berlin, electricity in kW
                        # {"units": {"time": "UTC", "electricity": "kW"}, "params": {"lat": "52.5", "tilt": "35"}}
                        time,local_time,electricity""",
                        r -> r.utc().from(ninja) + r.from(ninja) + 1000 * r.mw()),
                of(
                        "renewables.ninja without its comments",
                        BERLIN,
                        60,
                        "column: electricity",
                        "time,local_time,electricity",
                        r -> r.utc().from(ninja) + r.from(ninja) + r.mw()));
    }
}
