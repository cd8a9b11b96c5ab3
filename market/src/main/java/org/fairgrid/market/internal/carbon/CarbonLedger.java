package org.fairgrid.market.internal.carbon;

import static org.fairgrid.market.internal.carbon.ProportionalSharing.add;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonTrace;

/** The traced books of one schedule, kept period by period. Carbon is a vector with an entry for each source. */
public final class CarbonLedger {
    /**
     * What stays the same from schedule to schedule.
     *
     * @param loadShares for each follower, by the bus's position
     * @param otherLoadMw for each bus; 0 at those of followers
     */
    public record Layout(
            PowerSystem system, BusIntensities buses, List<SortedMap<Integer, Double>> loadShares, Series otherLoadMw) {
        public static Layout of(PowerSystem system) {
            List<SortedMap<Integer, Double>> loadShares = system.loadShares();
            double[] otherLoadMw = system.network().buses().stream()
                    .mapToDouble(bus -> bus.loadMw())
                    .toArray();
            loadShares.forEach(shares -> shares.keySet().forEach(bus -> otherLoadMw[bus] = 0));
            return new Layout(system, new BusIntensities(system.network()), loadShares, Series.of(otherLoadMw));
        }
    }

    private final Leader leader;
    private final int periods;
    private final double hours;
    private final BusIntensities buses;
    private final List<SortedMap<Integer, Double>> loadShares;
    private final Series otherLoadMw;
    private final Schedule schedule;
    private final GridReport flows;
    private final CarbonSources sources;
    private final InitialContents initial;
    private final double noiseMw;

    public CarbonLedger(Layout layout, Schedule schedule, GridReport flows) {
        this.schedule = schedule;
        this.flows = flows;
        PowerSystem system = layout.system();
        leader = system.leader();
        periods = system.horizon().periods();
        hours = system.horizon().periodHours();
        buses = layout.buses();
        loadShares = layout.loadShares();
        otherLoadMw = layout.otherLoadMw();
        sources = new CarbonSources(system, schedule);
        initial = new InitialContents(system, schedule, sources);
        noiseMw = Imports.noiseMw(schedule.loadMw());
    }

    public CarbonTrace trace() {
        double[][] heldT = initial.solve(firstT -> after(periods, firstT));
        Entries entries = new Entries();
        for (int t = 0; t < periods; t++) {
            Period period = new Period(t, sources.count(), heldT);
            entries.enter(period, period.passThroughStores());
        }
        return new CarbonTrace(
                Arrays.stream(entries.followerTPerMwh).map(CarbonLedger::series).toList(),
                series(entries.toOtherLoadT),
                series(entries.toStorageT),
                series(entries.busTPerMwh),
                series(entries.toExportsT));
    }

    /** The tonnes that each store holds after this many periods. There must be a store. */
    public Series storedT(int passed) {
        double[][] heldT = after(passed, initial.solve(firstT -> after(periods, firstT)));
        return Series.generate(heldT.length, s -> Series.of(heldT[s]).sum());
    }

    /** Updates the stores' contents, and returns them. */
    private double[][] after(int passed, double[][] heldT) {
        for (int t = 0; t < passed; t++) {
            new Period(t, heldT[0].length, heldT).passThroughStores();
        }
        return heldT;
    }

    private static List<Series> series(double[][] rows) {
        return Arrays.stream(rows).map(Series::of).toList();
    }

    /** Negative where the follower exports. */
    private double servedMw(int follower, int t) {
        return schedule.loadMw().get(follower).get(t)
                - schedule.shedMw().get(follower).get(t);
    }

    private double exportMw(int connection, int t) {
        return Math.max(0, schedule.connections().get(connection).exportMw().get(t));
    }

    /** The power and the carbon that enter the network in one period, and where they leave it. */
    private final class Period {
        final int t;

        /** Each of these followers marks its export, in a column after those of the carbon. */
        final int[] exporters;

        /** What enters and is not drawn is lost on the way: in lines, in shunts or as imbalance. */
        final double[] lostT;

        final double[] storedT;
        private final int columns;
        private final double[][] heldT;
        private final ProportionalSharing mixing;
        private final double[] drawnMw = new double[otherLoadMw.size()];

        /** It updates the stores' contents {@code heldT}, whose rows have this many columns. */
        Period(int t, int columns, double[][] heldT) {
            this.t = t;
            this.columns = columns;
            this.heldT = heldT;
            exporters = IntStream.range(0, loadShares.size())
                    .filter(r -> servedMw(r, t) < 0)
                    .toArray();
            lostT = new double[columns];
            storedT = new double[columns];
            mixing = new ProportionalSharing(drawnMw.length, columns + exporters.length);
        }

        /** Lets the stores give and take their carbon. Returns the mix at each bus, per MWh. */
        double[][] passThroughStores() {
            addPlants();
            addStores();
            addLoads();
            boolean solved = flows.voltagePu().get(0).get(t) > 0;
            double[][] mix = solved ? buses.solve(mixing, drawnMw, flows.flows(), t) : evenly();
            for (int bus = 0; bus < drawnMw.length; bus++) {
                add(lostT, -hours * drawnMw[bus], mix[bus]);
            }
            for (int s = 0; s < heldT.length; s++) {
                double[] charged = mix[buses.position(leader.storage().get(s).bus())];
                double chargedMwh = hours * Math.max(0, -storeMw(s));
                if (initial.onlyLeaks(s)) {
                    add(lostT, chargedMwh, charged);
                } else {
                    add(heldT[s], chargedMwh, charged);
                    add(storedT, chargedMwh, charged);
                }
            }
            return mix;
        }

        private void addPlants() {
            for (CarbonSources.Plant plant : sources.plants()) {
                int bus = buses.position(plant.bus());
                mixing.inject(bus, Math.max(0, plant.injectionMw().get(t)));
                plant.emissions().ifPresent(emissions -> {
                    double tonnes = emissions.byPeriodT().get(t);
                    mixing.emit(bus, plant.source(), Math.max(0, tonnes) / hours);
                    lostT[plant.source()] += tonnes;
                });
            }
            for (int c = 0; c < leader.connections().size(); c++) {
                drawnMw[buses.position(leader.connections().get(c).bus())] += exportMw(c, t);
            }
        }

        /** A store that gives up a share of its energy releases the same share of its carbon. */
        private void addStores() {
            for (int s = 0; s < heldT.length; s++) {
                int bus = buses.position(leader.storage().get(s).bus());
                double takenMwh = hours * storeMw(s) / leader.storage().get(s).dischargeEfficiency();
                double leftMwh =
                        Math.max(0, schedule.storage().get(s).energyMwh().get(t));
                double share = takenMwh > 0 ? takenMwh / (takenMwh + leftMwh) : 0;
                drawnMw[bus] += Math.max(0, -storeMw(s));
                for (int g = 0; g < columns; g++) {
                    double releasedT = share * heldT[s][g];
                    heldT[s][g] -= releasedT;
                    storedT[g] -= releasedT;
                    lostT[g] += releasedT;
                    mixing.emit(bus, g, releasedT / hours);
                }
            }
        }

        private double storeMw(int s) {
            Schedule.StoragePlan plan = schedule.storage().get(s);
            return plan.dischargeMw().get(t) - plan.chargeMw().get(t);
        }

        /** A negative load is a source without carbon. An exporter takes none, even at a bus that draws power. */
        private void addLoads() {
            for (int bus = 0; bus < drawnMw.length; bus++) {
                drawnMw[bus] += Math.max(0, otherLoadMw.get(bus));
                mixing.inject(bus, Math.max(0, -otherLoadMw.get(bus)));
            }
            for (int r = 0; r < loadShares.size(); r++) {
                double servedMw = servedMw(r, t);
                int mark = columns + Arrays.binarySearch(exporters, r);
                loadShares.get(r).forEach((bus, share) -> {
                    double givenMw = Math.max(0, -servedMw * share);
                    drawnMw[bus] += Math.max(0, servedMw) * Math.max(0, share);
                    mixing.inject(bus, givenMw);
                    if (servedMw < 0) {
                        mixing.emit(bus, mark, givenMw);
                    }
                });
            }
        }

        /** If the power flow of a period was not solved, every bus gets the same intensity. */
        private double[][] evenly() {
            double allMwh = hours * Series.of(drawnMw).sum();
            double[] even = Series.of(lostT).times(allMwh > 0 ? 1 / allMwh : 0).toArray();
            double[][] mix = new double[drawnMw.length][];
            Arrays.fill(mix, Arrays.copyOf(even, columns + exporters.length));
            return mix;
        }
    }

    /** Who answers for each source's carbon, by source and then by period. */
    private final class Entries {
        private final int lines = sources.count();
        final double[][][] followerTPerMwh = new double[lines][loadShares.size()][periods];
        final double[][] toOtherLoadT = new double[lines][periods];
        final double[][] toStorageT = new double[lines][periods];
        final double[][] toExportsT = new double[lines][periods];
        final double[][] busTPerMwh = new double[otherLoadMw.size()][periods];

        void enter(Period period, double[][] mix) {
            int t = period.t;
            double[] otherT = new double[lines];
            double otherMwh = 0;
            for (int bus = 0; bus < mix.length; bus++) {
                busTPerMwh[bus][t] = Series.of(Arrays.copyOf(mix[bus], lines)).sum();
                add(otherT, hours * Math.max(0, otherLoadMw.get(bus)), mix[bus]);
                otherMwh += hours * Math.max(0, otherLoadMw.get(bus));
            }
            double[] exportedT = new double[lines];
            double exportedMwh = 0;
            for (int c = 0; c < leader.connections().size(); c++) {
                add(
                        exportedT,
                        hours * exportMw(c, t),
                        mix[buses.position(leader.connections().get(c).bus())]);
                exportedMwh += hours * exportMw(c, t);
            }
            Series importMwh = Series.generate(loadShares.size(), r -> hours * servedMw(r, t))
                    .positivePart();
            double allMwh = otherMwh + importMwh.sum() + exportedMwh;
            boolean served = allMwh > hours * noiseMw;
            add(otherT, served ? otherMwh / allMwh : 1, period.lostT);
            add(exportedT, served ? exportedMwh / allMwh : 0, period.lostT);
            for (int r = 0; r < loadShares.size(); r++) {
                double[] own = drawnBy(r, period, mix);
                add(own, served ? 1 / allMwh : 0, period.lostT);
                if (Series.of(own).sum() < CarbonAccounts.NO_INTENSITY_T_PER_MWH) {
                    add(otherT, importMwh.get(r), own);
                } else {
                    for (int g = 0; g < lines; g++) {
                        followerTPerMwh[g][r][t] = own[g];
                    }
                }
            }
            for (int g = 0; g < lines; g++) {
                toOtherLoadT[g][t] = otherT[g];
                toStorageT[g][t] = period.storedT[g];
                toExportsT[g][t] = exportedT[g];
            }
        }

        /** The mix of a follower's import, or of the first MWh that an exporter would import. */
        private double[] drawnBy(int follower, Period period, double[][] mix) {
            int exporter = Arrays.binarySearch(period.exporters, follower);
            double[][] offered =
                    exporter < 0 ? mix : buses.withoutMarked(mix, lines, lines + exporter, firstMwh(period.t));
            double[] own = new double[lines];
            for (Map.Entry<Integer, Double> share : loadShares.get(follower).entrySet()) {
                add(own, Math.max(0, share.getValue()), offered[share.getKey()]);
            }
            return own;
        }

        private double[] firstMwh(int t) {
            double[] mix = new double[lines];
            sources.firstMwh(t).ifPresent(first -> mix[first.source()] = first.tonnesPerMwh());
            return mix;
        }
    }
}
