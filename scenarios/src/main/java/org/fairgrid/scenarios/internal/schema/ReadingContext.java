package org.fairgrid.scenarios.internal.schema;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.series.SeriesTables;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.jspecify.annotations.Nullable;

/** What the readers of one scenario share: the findings, the files, and the horizon once it is known. */
public final class ReadingContext {
    private final Findings findings;
    private final Path folder;
    private final InputFiles inputs;
    private final Map<String, String> copies = new LinkedHashMap<>();
    private final Map<Double, Series> constants = new HashMap<>();
    private int format = 1;
    private int periods;
    private long seriesValues;
    private long allSeriesValues;
    private @Nullable Horizon horizon;
    private @Nullable ClockTime start;

    public ReadingContext(Findings findings, Path folder) {
        this(findings, folder, new InputFiles(Map.of()));
    }

    public ReadingContext(Findings findings, Path folder, InputFiles inputs) {
        this.inputs = inputs;
        this.findings = findings;
        this.folder = folder;
    }

    public Findings findings() {
        return findings;
    }

    /** The folder of the file in which a value was written: the scenario's, or a study's. */
    public Path folder(Place place) {
        return inputs.folderOf(place).orElse(folder);
    }

    public void setFormat(int format) {
        this.format = format;
    }

    /** The scenario's format, which decides some defaults. */
    public int format() {
        return format;
    }

    public void setPeriods(int periods) {
        this.periods = periods;
        constants.clear();
    }

    /** The number of periods, even if the rest of the horizon was refused; 0 if {@code periods} itself was refused. */
    public int periods() {
        return periods;
    }

    public boolean isForeign() {
        return inputs.isForeign();
    }

    public void setTime(Horizon horizon, Optional<ClockTime> start) {
        this.horizon = horizon;
        this.start = start.orElse(null);
    }

    /** Empty when the keys that give it were refused. */
    public Optional<Horizon> horizon() {
        return Optional.ofNullable(horizon);
    }

    public Optional<ClockTime> start() {
        return Optional.ofNullable(start);
    }

    /** Finds the file that a key names: beside the scenario or, from an override, first in the working folder. */
    public Path locate(String name, Place place, String key, String alternatives) {
        try {
            Path given = Path.of(name.replace('\\', '/'));
            if (inputs.isSealed()) {
                if (!inputs.holds(given)) {
                    throw place.refusal(key, "no further file can be read here");
                }
                return given;
            }
            boolean overridden = place.line() == 0;
            Path file = overridden && Files.isRegularFile(given)
                    ? given
                    : folder(place).resolve(given);
            if (!inputs.has(file) && !Files.isRegularFile(file)) {
                throw place.refusal(key, "there is no file " + file + alternatives);
            }
            return file;
        } catch (InvalidPathException e) {
            throw place.refusal(key, Words.quote(name) + " is not a file name here: " + e.getReason());
        }
    }

    public TextFile text(Path file) {
        return inputs.text(file, findings::note);
    }

    public SeriesTables tables() {
        return inputs.tables();
    }

    /** Equal constants share one series, as most followers have the same. */
    public Series constant(double value) {
        return constants.computeIfAbsent(value, unused -> Series.constant(Math.max(1, periods), value));
    }

    /** The number of values in all series read so far, including constant series. */
    long allSeriesValues() {
        return allSeriesValues;
    }

    /** Counts one more series, and if it is {@code limited}, checks the limit on the values of all series. */
    public void countSeries(Place place, String key, boolean limited) {
        allSeriesValues += periods;
        seriesValues += limited ? periods : 0;
        if (seriesValues > Limits.VALUES) {
            findings.stop(place.problem(
                    key,
                    "all series together may have at most " + Limits.VALUES
                            + " values; take fewer periods, followers or series that vary"));
        }
    }

    /** Keeps a file that the resolved scenario needs beside it. */
    public void copy(String name, String text) {
        copies.put(name, text);
    }

    public Map<String, String> copies() {
        return copies;
    }
}
