package org.fairgrid.analysis.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.chart.NetworkGraph;
import org.fairgrid.analysis.internal.hub.HubTables;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.hub.SettledHub;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.carbon.CarbonSources;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** The tidy tables of a run: a row for each observation, with the unit in each column's name. */
public final class RunTables {
    /** Writes one table. */
    public interface Table {
        void write(RunTables tables, Csv csv) throws IOException;
    }

    /** The tables of every settlement, by file name. */
    private static final Map<String, Table> SETTLED = new TreeMap<>(Map.of(
            "dispatch.csv",
                    (tables, csv) -> tables.schedules.dispatch(
                            tables.settlement.dispatch().schedule(), csv),
            "mixture.csv", (tables, csv) -> tables.schedules.mixture(tables.settlement.mixture(), csv),
            "mixture-network.csv", (tables, csv) -> tables.schedules.mixtureNetwork(tables.settlement.mixture(), csv),
            "loads.csv", RunTables::loads,
            "prices.csv", RunTables::prices,
            "buses.csv", RunTables::buses,
            "branches.csv", RunTables::branches,
            "carbon-flow.csv", RunTables::carbonFlow,
            "coalitions.csv", (tables, csv) -> CoalitionTables.write(tables.settlement, csv)));

    private final Scenario scenario;
    private final List<Series> baselinesMw;
    private final List<SettledHub> hubs;
    private final Settlement settlement;
    private final ScheduleTables schedules;
    private final int periods;

    public RunTables(Scenario scenario, List<Series> baselinesMw, Settlement settlement) {
        this.scenario = scenario;
        this.baselinesMw = baselinesMw;
        this.settlement = settlement;
        hubs = SettledHub.of(scenario, settlement);
        schedules = new ScheduleTables(scenario);
        periods = scenario.horizon().periods();
    }

    /** The tables of a settlement of this scenario, by file name. */
    public static Map<String, Table> settled(Scenario scenario) {
        Map<String, Table> all = new TreeMap<>(SETTLED);
        if (Hubs.exist(scenario)) {
            all.put("carriers.csv", (tables, csv) -> new HubTables(tables.hubs).carriers(csv));
        }
        if (Hubs.haveDevices(scenario)) {
            all.put("devices.csv", (tables, csv) -> new HubTables(tables.hubs).devices(csv));
        }
        return all;
    }

    /** Writes rounds.csv, in which the first {@code played} rounds are play and the rest search. */
    public static void rounds(Scenario scenario, List<Round> rounds, int played, Csv csv) throws IOException {
        csv.row("round", "virtualMs", "loadResidual", "priceResidual", "leaderCost", "emissionsT", "gap", "method");
        boolean game = !scenario.game().coordination().isCooperative();
        for (Round round : rounds) {
            String method = MethodUsed.methodName(round.number() > played);
            csv.row(
                    round.number(),
                    round.virtualMs(),
                    round.loadResidual(),
                    round.priceResidual(),
                    round.leaderCost(),
                    round.emissionsT(),
                    round.gap(),
                    game ? method : null);
        }
    }

    public static void roundPrices(Scenario scenario, List<Round> rounds, Csv csv) throws IOException {
        csv.row("round", "follower", "priceFactor", "meanCarbonPricePerT", "staleness");
        for (Round round : rounds) {
            boolean priced = !round.priceFactor().isEmpty();
            for (int r = 0; r < round.staleness().size(); r++) {
                csv.row(
                        round.number(),
                        scenario.followers().get(r).name(),
                        priced ? round.priceFactor().get(r) : null,
                        priced ? round.meanCarbonPricePerT().get(r) : null,
                        round.staleness().get(r));
            }
        }
    }

    private void loads(Csv csv) throws IOException {
        csv.row(
                "period",
                "follower",
                "baseMw",
                "curtailMw",
                "shiftOutMw",
                "shiftInMw",
                "netMw",
                "shedMw",
                "promisedMw",
                "baselineMw");
        List<Series> shedMw = new LeaderStrategy(scenario, settlement).billedShedMw();
        List<Series> ownMw = Demand.beforeDevicesMw(scenario, settlement);
        for (int t = 0; t < periods; t++) {
            for (int r = 0; r < scenario.followers().size(); r++) {
                Follower follower = scenario.followers().get(r);
                Response response = settlement.followers().get(r).response();
                double base = follower.flexibility().baseLoadMw().get(t);
                double curtailed = response.curtailMw().get(t);
                double shiftedOut = response.shiftOutMw().get(t);
                double net = response.netLoadMw().get(t);
                double shiftedIn = Math.max(0, ownMw.get(r).get(t) - (base - curtailed - shiftedOut));
                csv.row(
                        t + 1,
                        follower.name(),
                        base,
                        curtailed,
                        shiftedOut,
                        shiftedIn,
                        net,
                        shedMw.get(r).get(t),
                        settlement.followers().get(r).promisedMw().get(t),
                        baselinesMw.get(r).get(t));
            }
        }
    }

    private void prices(Csv csv) throws IOException {
        csv.row(
                "period",
                "follower",
                "tier",
                "carbonPricePerT",
                "fromT",
                "tariffPerMwh",
                "postedIntensityTPerMwh",
                "settledIntensityTPerMwh");
        for (int t = 0; t < periods; t++) {
            for (FollowerOutcome follower : settlement.followers()) {
                Offer offer = follower.offer();
                List<Series> tiers = offer.carbonPricesPerT();
                for (int k = 0; k < Math.max(1, tiers.size()); k++) {
                    csv.row(
                            t + 1,
                            follower.name(),
                            k + 1,
                            tiers.isEmpty() ? 0 : tiers.get(k).get(t),
                            k == 0 ? 0 : offer.thresholdsT().get(k - 1).get(t),
                            offer.tariff().get(t),
                            offer.intensityTPerMwh().get(t),
                            follower.settledIntensityTPerMwh().get(t));
                }
            }
        }
    }

    private void buses(Csv csv) throws IOException {
        csv.row("period", "bus", "voltagePu", "nodalPricePerMwh", "intensityTPerMwh");
        List<Series> intensities = settlement.carbonFlow().busTPerMwh();
        List<Bus> buses = scenario.network().buses();
        List<Series> voltages = GridFigures.solvedVoltages(settlement.grid());
        for (int t = 0; t < periods; t++) {
            for (int b = 0; b < buses.size(); b++) {
                csv.row(
                        t + 1,
                        buses.get(b).id(),
                        voltages.get(b).get(t),
                        settlement.dispatch().nodalPrices().get(b).get(t),
                        intensities.isEmpty() ? null : intensities.get(b).get(t));
            }
        }
    }

    private void branches(Csv csv) throws IOException {
        csv.row("period", "branch", "from", "to", "fromMw", "fromMvar", "lossMw", "mva", "loading");
        List<Branch> branches = scenario.network().branches();
        NetworkGraph graph = new NetworkGraph(scenario.network());
        for (int t = 0; t < periods; t++) {
            for (int k = 0; k < branches.size(); k++) {
                Branch branch = branches.get(k);
                GridReport.Flow flow = settlement.grid().flows().get(k);
                if (settlement
                                .grid()
                                .voltagePu()
                                .get(graph.index(branch.from()))
                                .get(t)
                        > 0) {
                    double loading = branch.ratingMva() > 0 ? flow.mva().get(t) / branch.ratingMva() : Double.NaN;
                    csv.row(
                            t + 1,
                            k + 1,
                            branch.from(),
                            branch.to(),
                            flow.fromMw().get(t),
                            flow.fromMvar().get(t),
                            flow.lossMw().get(t),
                            flow.mva().get(t),
                            loading);
                } else {
                    csv.row(t + 1, k + 1, branch.from(), branch.to(), null, null, null, null, null);
                }
            }
        }
    }

    private void carbonFlow(Csv csv) throws IOException {
        csv.row("period", "generator", "kind", "follower", "emissionsT");
        CarbonFlow flow = settlement.carbonFlow();
        List<String> sources =
                new CarbonSources(scenario.powerSystem(), settlement.dispatch().schedule()).names();
        for (int t = 0; t < periods; t++) {
            for (int g = 0; g < flow.toFollowersT().size(); g++) {
                String unit = sources.get(g);
                for (int r = 0; r < scenario.followers().size(); r++) {
                    csv.row(
                            t + 1,
                            unit,
                            "follower",
                            scenario.followers().get(r).name(),
                            flow.toFollowersT().get(g).get(r).get(t));
                }
                csv.row(
                        t + 1,
                        unit,
                        "other-load",
                        null,
                        flow.toOtherLoadT().get(g).get(t));
                if (!flow.busTPerMwh().isEmpty()) {
                    csv.row(
                            t + 1,
                            unit,
                            "storage",
                            null,
                            flow.toStorageT().get(g).get(t));
                }
                if (!scenario.leader().connections().isEmpty()) {
                    csv.row(
                            t + 1,
                            unit,
                            "export",
                            null,
                            flow.toExportsT().get(g).get(t));
                }
            }
            for (SettledHub hub : hubs) {
                for (Map.Entry<String, Series> fuel : hub.flows().directT().entrySet()) {
                    csv.row(
                            t + 1,
                            fuel.getKey(),
                            "direct",
                            hub.name(),
                            fuel.getValue().get(t));
                }
            }
        }
    }
}
