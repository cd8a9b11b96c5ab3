package org.fairgrid.market;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.BusIntensities;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.carbon.ProportionalSharing;

/** Follows each generator's emissions along the AC flows, and through the stores, to the loads. */
public final class NetworkTracing {
    private final Leader leader;
    private final int periods;
    private final double hours;
    private final int units;
    private final BusIntensities buses;
    private final List<SortedMap<Integer, Double>> loadShares;
    private final double[] otherLoadMw;

    public NetworkTracing(PowerSystem system) {
        leader = system.leader();
        periods = system.horizon().periods();
        hours = system.horizon().periodHours();
        units = leader.generators().size();
        buses = new BusIntensities(system.network());
        loadShares = system.loadShares();
        otherLoadMw = system.network().buses().stream()
                .mapToDouble(bus -> bus.loadMw())
                .toArray();
        loadShares.forEach(shares -> shares.keySet().forEach(bus -> otherLoadMw[bus] = 0));
    }

    /** Traces a schedule along the grid's power flow of it. */
    public CarbonTrace trace(Schedule schedule, GridReport flows) {
        Ledger ledger = new Ledger(schedule, flows);
        for (int t = 0; t < periods; t++) {
            ledger.enter(t);
        }
        return new CarbonTrace(
                Arrays.stream(ledger.followerTPerMwh)
                        .map(NetworkTracing::series)
                        .toList(),
                series(ledger.toOtherLoadT),
                series(ledger.toStorageT),
                series(ledger.busTPerMwh));
    }

    private static List<Series> series(double[][] rows) {
        return Arrays.stream(rows).map(Series::of).toList();
    }

    private static double sum(double[] values) {
        return Series.of(values).sum();
    }

    /** The books of one schedule, kept period by period. Carbon is a vector with an entry for each generator. */
    private final class Ledger {
        final double[][][] followerTPerMwh = new double[units][loadShares.size()][periods];
        final double[][] toOtherLoadT = new double[units][periods];
        final double[][] toStorageT = new double[units][periods];
        final double[][] busTPerMwh = new double[otherLoadMw.length][periods];

        private final Schedule schedule;
        private final GridReport flows;
        private final double[][] heldT = new double[leader.storage().size()][units];

        Ledger(Schedule schedule, GridReport flows) {
            this.schedule = schedule;
            this.flows = flows;
        }

        void enter(int t) {
            ProportionalSharing mixing = new ProportionalSharing(otherLoadMw.length, units);
            double[] drawnMw = new double[otherLoadMw.length];
            double[] enteringT = new double[units];
            addPlants(t, mixing, enteringT);
            addStores(t, mixing, enteringT, drawnMw);
            addLoads(t, mixing, drawnMw);
            boolean solved = flows.voltagePu().get(0).get(t) > 0;
            double[][] intensity =
                    solved ? buses.solve(mixing, drawnMw, flows.flows(), t) : evenly(enteringT, sum(drawnMw));
            // What enters and is not drawn is lost on the way: in lines, in shunts or as imbalance.
            double[] lostT = enteringT.clone();
            for (int bus = 0; bus < drawnMw.length; bus++) {
                ProportionalSharing.add(lostT, -hours * drawnMw[bus], intensity[bus]);
                busTPerMwh[bus][t] = sum(intensity[bus]);
            }
            charge(t, intensity);
            bill(t, intensity, lostT);
        }

        private void addPlants(int t, ProportionalSharing mixing, double[] enteringT) {
            for (int g = 0; g < units; g++) {
                Generator unit = leader.generators().get(g);
                double mw = schedule.generators().get(g).mw().get(t);
                mixing.inject(buses.position(unit.bus()), Math.max(0, mw));
                mixing.emit(buses.position(unit.bus()), g, Math.max(0, mw) * unit.emissionTPerMwh());
                enteringT[g] += hours * mw * unit.emissionTPerMwh();
            }
            for (int w = 0; w < leader.renewables().size(); w++) {
                mixing.inject(
                        buses.position(leader.renewables().get(w).bus()),
                        Math.max(0, schedule.renewables().get(w).mw().get(t)));
            }
        }

        /** A store that gives up a share of its energy releases the same share of its carbon. */
        private void addStores(int t, ProportionalSharing mixing, double[] enteringT, double[] drawnMw) {
            for (int s = 0; s < heldT.length; s++) {
                Schedule.StoragePlan plan = schedule.storage().get(s);
                int bus = buses.position(leader.storage().get(s).bus());
                double dischargeMw = Math.max(0, plan.dischargeMw().get(t));
                double takenMwh = hours * dischargeMw / leader.storage().get(s).dischargeEfficiency();
                double share = takenMwh > 0
                        ? takenMwh / (takenMwh + Math.max(0, plan.energyMwh().get(t)))
                        : 0;
                mixing.inject(bus, dischargeMw);
                drawnMw[bus] += Math.max(0, plan.chargeMw().get(t));
                for (int g = 0; g < units; g++) {
                    double releasedT = share * heldT[s][g];
                    heldT[s][g] -= releasedT;
                    toStorageT[g][t] -= releasedT;
                    enteringT[g] += releasedT;
                    mixing.emit(bus, g, releasedT / hours);
                }
            }
        }

        /** A negative load is a source without carbon. */
        private void addLoads(int t, ProportionalSharing mixing, double[] drawnMw) {
            for (int bus = 0; bus < drawnMw.length; bus++) {
                drawnMw[bus] += Math.max(0, otherLoadMw[bus]);
                mixing.inject(bus, Math.max(0, -otherLoadMw[bus]));
            }
            for (int r = 0; r < loadShares.size(); r++) {
                double servedMw = servedMw(r, t);
                loadShares.get(r).forEach((bus, share) -> {
                    drawnMw[bus] += servedMw * Math.max(0, share);
                    mixing.inject(bus, servedMw * Math.max(0, -share));
                });
            }
        }

        /** If the power flow of a period was not solved, every bus gets the same intensity. */
        private double[][] evenly(double[] enteringT, double drawnMw) {
            double[][] intensity = new double[otherLoadMw.length][];
            Arrays.fill(
                    intensity,
                    Series.of(enteringT)
                            .times(drawnMw > 0 ? 1 / (hours * drawnMw) : 0)
                            .toArray());
            return intensity;
        }

        private void charge(int t, double[][] intensity) {
            for (int s = 0; s < heldT.length; s++) {
                double chargedMwh =
                        hours * Math.max(0, schedule.storage().get(s).chargeMw().get(t));
                double[] mix = intensity[buses.position(leader.storage().get(s).bus())];
                for (int g = 0; g < units; g++) {
                    heldT[s][g] += chargedMwh * mix[g];
                    toStorageT[g][t] += chargedMwh * mix[g];
                }
            }
        }

        private void bill(int t, double[][] intensity, double[] lostT) {
            double[] otherT = new double[units];
            double otherMwh = 0;
            for (int bus = 0; bus < otherLoadMw.length; bus++) {
                ProportionalSharing.add(otherT, hours * Math.max(0, otherLoadMw[bus]), intensity[bus]);
                otherMwh += hours * Math.max(0, otherLoadMw[bus]);
            }
            double allMwh = otherMwh
                    + hours
                            * Series.generate(loadShares.size(), r -> servedMw(r, t))
                                    .sum();
            double askedMwh = hours
                    * Series.generate(
                                    loadShares.size(),
                                    r -> schedule.loadMw().get(r).get(t))
                            .sum();
            boolean served = allMwh > CarbonAccounts.NOTHING_SERVED * askedMwh;
            ProportionalSharing.add(otherT, served ? otherMwh / allMwh : 1, lostT);
            for (int r = 0; r < loadShares.size(); r++) {
                double[] mix = new double[units];
                ProportionalSharing.add(mix, served ? 1 / allMwh : 0, lostT);
                for (Map.Entry<Integer, Double> share : loadShares.get(r).entrySet()) {
                    ProportionalSharing.add(mix, Math.max(0, share.getValue()), intensity[share.getKey()]);
                }
                if (sum(mix) < CarbonAccounts.NO_INTENSITY_T_PER_MWH) {
                    ProportionalSharing.add(otherT, hours * servedMw(r, t), mix);
                } else {
                    for (int g = 0; g < units; g++) {
                        followerTPerMwh[g][r][t] = mix[g];
                    }
                }
            }
            for (int g = 0; g < units; g++) {
                toOtherLoadT[g][t] = otherT[g];
            }
        }

        private double servedMw(int follower, int t) {
            return Math.max(
                    0,
                    schedule.loadMw().get(follower).get(t)
                            - schedule.shedMw().get(follower).get(t));
        }
    }
}
