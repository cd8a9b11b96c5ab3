package org.fairgrid.scenarios.internal.hub;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.fairgrid.market.internal.hub.ConverterLoops;
import org.fairgrid.market.internal.hub.UnmetDemands;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** The keys that make a follower a hub. */
public final class HubKeys {
    /** A hub as its follower's block gives it, before the market has added its fuels and prices. */
    public record Read(Hub hub, HubCosts costs) {}

    private final Key<Double> maxImport;
    private final Key<Double> maxExport;
    private final Key<Map<String, Series>> demands;
    private final Key<List<Block>> devices;

    public HubKeys(BlockSchema follower) {
        maxImport = follower.derived(
                "maxImportMw", ValueTypes.LIMIT, "no limit", "MW", "The most that it can take from the grid.");
        maxExport = follower.derived(
                "maxExportMw", ValueTypes.LIMIT, "0", "MW", "The most that it can feed into the grid.");
        demands = follower.derived(
                "demandsMw", new SeriesByCarrier("{heat: 0.8}"), "none", "MW", "Fixed demands, beside its base load.");
        devices = follower.derived(
                "devices",
                ValueTypes.blocks(new DeviceKeys()),
                "none",
                "",
                "[What it runs](#devices) to meet its demands.");
    }

    /** Empty for a follower that can only curtail and shift. */
    public Optional<Read> read(Block block) {
        if (Stream.of(maxImport, maxExport, demands, devices).noneMatch(block::has)) {
            return Optional.empty();
        }
        UniqueNames names = new UniqueNames();
        List<Device> physical = new ArrayList<>();
        Map<String, DeviceCosts> costs = new LinkedHashMap<>();
        for (Block item : block.get(devices, List.of())) {
            DeviceKeys.typeOf(item).ifPresent(type -> {
                String name = names.read(item, type.name);
                physical.add(type.device(item, name));
                costs.put(name, type.costs(item));
            });
        }
        Hub hub = new Hub(
                block.get(maxImport, Double.POSITIVE_INFINITY),
                block.get(maxExport, 0.0),
                block.get(demands, Map.of()),
                physical,
                Map.of(),
                null);
        return physical.isEmpty() && hub.demandsMw().isEmpty() && hub.maxImportMw() == Double.POSITIVE_INFINITY
                ? Optional.empty()
                : Optional.of(new Read(hub, new HubCosts(costs, Series.of(), null, Map.of())));
    }

    /** Refuses what keeps a hub from playing. Every key of the follower and the market must be sound. */
    public void check(Block block, Flexibility flexibility, Horizon horizon) {
        Hub hub = flexibility.hub();
        if (hub == null) {
            return;
        }
        CarrierNames carriers = new CarrierNames(hub);
        List<CarrierNames.Fault> misspelt = carriers.faults();
        misspelt.forEach(fault -> refuse(block, hub, fault.device(), demands, fault.message()));
        if (!misspelt.isEmpty()) {
            return;
        }
        carriers.dumped()
                .forEach(carrier -> block.reading()
                        .findings()
                        .note(block.path() + " has no use for the " + Words.quote(carrier)
                                + " that it makes, so all of it is dumped."));
        Optional<String> loop = ConverterLoops.describe(hub.devices(), horizon.periods());
        if (loop.isPresent()) {
            block.refuse(devices, loop.get());
            return;
        }
        Key<?> blamed = block.has(devices) ? devices : block.has(demands) ? demands : maxImport;
        UnmetDemands.of(horizon, hub, flexibility.baseLoadMw())
                .forEach(shortfall -> refuse(block, hub, shortfall.device(), blamed, shortfall.message()));
    }

    /** Puts a problem at the device's own item, or at a key of the follower if it names no device. */
    private void refuse(Block block, Hub hub, @Nullable String device, Key<?> otherwise, String message) {
        int position = device == null
                ? -1
                : hub.devices().stream().map(Device::name).toList().indexOf(device);
        if (position < 0) {
            block.reading().findings().add(block.place(otherwise).problem(block.path(otherwise), message));
        } else {
            Block item =
                    (Block) ((List<?>) Objects.requireNonNull(block.resolved().get(devices.name()))).get(position);
            block.reading().findings().add(item.place().problem(item.path(), message));
        }
    }
}
