package org.fairgrid.scenarios;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.importer.BuiltInFeeders;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.matpower.MatpowerGenerators;
import org.fairgrid.scenarios.internal.matpower.MatpowerNetwork;
import org.fairgrid.scenarios.internal.matpower.MatpowerTables;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** A MATPOWER case or a built-in feeder, with its own generators. */
public final class CaseFile {
    private final String name;
    private final Network network;
    private final List<String> notes;

    /** Left out of the network. They refuse every use but a power flow, which only compares its result with limits. */
    private final List<Problem> badLimits;

    /** Both null for a built-in feeder. */
    private final @Nullable MatpowerTables tables;

    private final @Nullable TextFile file;

    private CaseFile(
            String name,
            Network network,
            List<String> notes,
            List<Problem> badLimits,
            @Nullable MatpowerTables tables,
            @Nullable TextFile file) {
        this.name = name;
        this.network = network;
        this.notes = List.copyOf(notes);
        this.badLimits = List.copyOf(badLimits);
        this.tables = tables;
        this.file = file;
    }

    /** Throws {@link InvalidInputException} unless the name is that of a built-in feeder or of a sound case. */
    public static CaseFile load(String fileOrFeeder) {
        if (BuiltInFeeders.NAMES.contains(fileOrFeeder)) {
            return new CaseFile(fileOrFeeder, BuiltInFeeders.network(fileOrFeeder), List.of(), List.of(), null, null);
        }
        // MATPOWER's users name a case without its ending.
        Path given = ScenarioFile.path(fileOrFeeder);
        Path path = Files.isRegularFile(given) ? given : ScenarioFile.path(fileOrFeeder + ".m");
        if (!Files.isRegularFile(path)) {
            throw new Place(fileOrFeeder, 0)
                    .refusal("there is no such file; expected a MATPOWER file or one of " + Words.list(BuiltInFeeders.NAMES));
        }
        List<String> notes = new ArrayList<>();
        TextFile file = TextFile.read(path, notes::add);
        MatpowerTables tables = MatpowerTables.read(file, notes::add);
        List<Problem> badLimits = new ArrayList<>();
        Network network = MatpowerNetwork.of(tables, notes::add, badLimits::add);
        return new CaseFile(nameOfCopy(path), network, notes, badLimits, tables, file);
    }

    /** The ending keeps a copy from taking the name of a result file or of a built-in feeder. */
    public static String nameOfCopy(Path path) {
        String fileName = String.valueOf(path.getFileName());
        return fileName.endsWith(".m") ? fileName : fileName + ".m";
    }

    /** The case for a power flow. Its costs and limits need not be sound. */
    public SuppliedCase forPowerFlow() {
        if (tables == null) {
            return supplied(List.of(BuiltInFeeders.substation()), Map.of(), List.of());
        }
        List<Problem> leftOut = new ArrayList<>(badLimits);
        MatpowerGenerators units = new MatpowerGenerators(tables);
        List<Snapshot.Source> sources = units.forPowerFlow(leftOut::add);
        List<String> assumed = leftOut.isEmpty()
                ? List.of()
                : List.of("Limits that cannot be used are not checked (" + leftOut.size() + " in all): "
                        + leftOut.get(0) + ".");
        return supplied(sources, units.voltages(true), assumed);
    }

    /** The case with its costs. Throws {@link InvalidInputException} unless each is convex and at most quadratic. */
    public SuppliedCase forOptimalPowerFlow() {
        requireSoundLimits();
        List<String> assumed = new ArrayList<>();
        List<Snapshot.Source> sources = tables == null
                ? List.of(BuiltInFeeders.substation())
                : new MatpowerGenerators(tables).forOptimalPowerFlow(assumed::add);
        return supplied(sources, voltages(), assumed);
    }

    private SuppliedCase supplied(
            List<Snapshot.Source> sources, Map<Integer, Snapshot.Voltage> voltages, List<String> assumed) {
        if (sources.isEmpty()) {
            throw refusal("mpc.gen", "no generator is in service, so nothing supplies the network");
        }
        return SuppliedCase.of(
                network,
                sources,
                voltages,
                Stream.concat(notes.stream(), assumed.stream()).toList());
    }

    private void requireSoundLimits() {
        Findings findings = new Findings();
        badLimits.forEach(findings::add);
        findings.throwIfAny();
    }

    /** What a scenario beside the {@link #copy()} calls the case. */
    public String name() {
        return name;
    }

    /** Its name and text; empty for a built-in feeder. */
    Map<String, String> copy() {
        return file == null ? Map.of() : Map.of(name, file.text());
    }

    public Network network() {
        return network;
    }

    List<String> notes() {
        return notes;
    }

    /** The generators for a scenario, each with its cost or the reason why it has none. */
    public List<CaseGenerator> units(Consumer<String> assumed) {
        requireSoundLimits();
        return tables == null
                ? List.of(CaseGenerator.of(1, BuiltInFeeders.substation()))
                : new MatpowerGenerators(tables).forScenario(assumed);
    }

    /** The case's voltages, as far as they are numbers. */
    public Map<Integer, Snapshot.Voltage> voltages() {
        return tables == null ? Map.of() : new MatpowerGenerators(tables).voltages(false);
    }

    InvalidInputException refusal(String key, String message) {
        return new Place(file == null ? name : file.source(), 0).refusal(key, message);
    }
}
