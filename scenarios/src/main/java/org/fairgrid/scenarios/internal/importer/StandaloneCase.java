package org.fairgrid.scenarios.internal.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Voltage;
import org.fairgrid.grid.internal.network.DispatchableLoad;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.SuppliedCase;
import org.fairgrid.scenarios.internal.importer.ImportedCase.Purpose;
import org.fairgrid.scenarios.internal.text.FileNames;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.topology.SuppliedIslands;

/** A case that a command names directly, and that is used with its own generators and not with a scenario's. */
public final class StandaloneCase {
    private final List<String> notes = new ArrayList<>();

    /** The network leaves these out. They refuse every use but a power flow, which only compares its result with limits. */
    private final List<Problem> badLimits = new ArrayList<>();

    private final LoadedCase loaded;

    /** Throws {@link InvalidInputException} unless the name is that of a built-in case or of a sound file. */
    public StandaloneCase(String name) {
        ImportLog log = new ImportLog(notes::add, new Findings(), badLimits::add);
        loaded = Importers.load(name, () -> TextFile.read(locate(name), log.notes()), log);
    }

    /** The extension may be left out, as MATPOWER's users are used to. */
    private static Path locate(String name) {
        return Stream.concat(Stream.of(""), Importers.extensions().stream())
                .map(extension -> FileNames.path(name + extension))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new Place(name, 0).refusal("there is no such file; expected " + Importers.allowed()));
    }

    public LoadedCase loaded() {
        return loaded;
    }

    public Network network() {
        return loaded.contents().network();
    }

    /** What was assumed while the network was read. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public SuppliedCase forPowerFlow() {
        List<String> assumed = new ArrayList<>(notes);
        List<Problem> leftOut = new ArrayList<>(badLimits);
        ImportLog log = new ImportLog(assumed::add, new Findings(), leftOut::add);
        List<CaseGenerator> units = log.checked(loaded.contents().generators(Purpose.POWER_FLOW, log));
        if (!leftOut.isEmpty()) {
            assumed.add("Limits that cannot be used are not checked (" + leftOut.size() + " in all): " + leftOut.get(0)
                    + ".");
        }
        return supplied(units, voltages(Purpose.POWER_FLOW, log), assumed);
    }

    public SuppliedCase forOptimalPowerFlow() {
        List<String> assumed = new ArrayList<>(notes);
        ImportLog log = strictLog(assumed::add);
        List<CaseGenerator> units = loaded.contents().generators(Purpose.OPTIMAL_POWER_FLOW, log);
        units.forEach(unit -> reportUnusableCosts(unit, log.faults()));
        log.faults().throwIfAny();
        noteWhatOnePeriodIgnores(units, assumed::add);
        return supplied(units, voltages(Purpose.OPTIMAL_POWER_FLOW, log), assumed);
    }

    /** The generators for a starting scenario, each with its cost or the reason why that cannot be used. */
    public List<CaseGenerator> starterGenerators(Consumer<String> assumed) {
        ImportLog log = strictLog(assumed);
        return log.checked(loaded.contents().generators(Purpose.STARTER, log));
    }

    /** Where the trial power flows of a starting scenario start. */
    public Map<Integer, Voltage> starterVoltages() {
        return voltages(Purpose.STARTER, ImportLog.strict(note -> {}));
    }

    private Map<Integer, Voltage> voltages(Purpose purpose, ImportLog log) {
        return log.checked(loaded.contents().voltages(purpose, log));
    }

    /** The log for a use that needs the limits. Throws if the network had a bad one. */
    private ImportLog strictLog(Consumer<String> assumed) {
        ImportLog log = ImportLog.strict(assumed);
        badLimits.forEach(log.badLimits());
        log.faults().throwIfAny();
        return log;
    }

    private SuppliedCase supplied(List<CaseGenerator> units, Map<Integer, Voltage> voltages, List<String> assumed) {
        if (units.isEmpty()) {
            throw loaded.refusal("no generator is in service, so nothing supplies the network");
        }
        return SuppliedIslands.of(
                network(), units.stream().map(CaseGenerator::source).toList(), voltages, assumed);
    }

    private static void reportUnusableCosts(CaseGenerator unit, Findings findings) {
        Stream.of(unit.cost(), unit.reactiveCost())
                .flatMap(cost -> Stream.ofNullable(cost.fault()))
                .forEach(fault -> findings.add(new Problem(
                        fault.source(),
                        fault.line(),
                        fault.key(),
                        fault.message() + " (generator " + unit.name() + ")")));
    }

    private static void noteWhatOnePeriodIgnores(List<CaseGenerator> units, Consumer<String> notes) {
        CaseGenerator.named(
                        units,
                        unit -> DispatchableLoad.is(unit.source())
                                && DispatchableLoad.mvarPerMw(unit.source()).isEmpty())
                .ifPresent(names ->
                        notes.accept("These dispatchable loads keep no constant power factor, which takes finite"
                                + " limits with QMIN or QMAX at 0: " + names + "."));
        CaseGenerator.noteCapabilityCurves(units, notes);
        CaseGenerator.named(
                        units,
                        unit -> unit.rampMwPerHour() > 0
                                || unit.cost().startup() > 0
                                || unit.cost().shutdown() > 0)
                .ifPresent(names -> notes.accept("In one period, the ramp limits and the startup and shutdown costs of "
                        + names + " play no part."));
    }
}
