package org.fairgrid.analysis.internal.hub;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.ChartGroup;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.hub.Fuel;
import org.fairgrid.scenarios.Scenario;

/** Where the followers' carbon comes from: each of the leader's sources, and then each fuel that is burnt on site. */
public final class CarbonOrigins {
    /**
     * One origin, or several small ones, with the name and colour that it has in every figure.
     *
     * @param group of the sources of {@link CarbonFlow}, or of the market's fuels
     * @param toFollowersT by follower
     */
    public record Origin(ChartGroup group, boolean onSite, List<Series> toFollowersT) {}

    private CarbonOrigins() {}

    public static List<Origin> of(Scenario scenario, Settlement settlement, List<SettledHub> hubs) {
        int periods = scenario.horizon().periods();
        int followers = scenario.followers().size();
        List<List<Series>> fromLeaderT = settlement.carbonFlow().toFollowersT();
        List<Origin> origins = new ArrayList<>();
        for (ChartGroup source : sources(scenario, settlement)) {
            origins.add(new Origin(
                    source,
                    false,
                    IntStream.range(0, followers)
                            .mapToObj(r -> source.total(
                                    periods, g -> fromLeaderT.get(g).get(r)))
                            .toList()));
        }
        List<String> fuels = scenario.market().fuels().stream().map(Fuel::name).toList();
        for (ChartGroup fuel : ChartGroup.of(
                fuels.stream().map(name -> name + " on site").toList(),
                f -> hubs.stream()
                        .mapToDouble(hub -> hub.directT(fuels.get(f)).sum())
                        .sum(),
                Palette.FUELS,
                "fuels")) {
            List<Series> tonnes = new ArrayList<>(Collections.nCopies(followers, Series.constant(periods, 0)));
            hubs.forEach(hub -> tonnes.set(hub.index(), fuel.total(periods, f -> hub.directT(fuels.get(f)))));
            origins.add(new Origin(fuel, true, List.copyOf(tonnes)));
        }
        return List.copyOf(origins);
    }

    private static List<ChartGroup> sources(Scenario scenario, Settlement settlement) {
        Schedule schedule = settlement.dispatch().schedule();
        int units = schedule.generators().size();
        List<ChartGroup> sources = new ArrayList<>(ChartGroup.generators(scenario, schedule));
        ChartGroup.connections(scenario, schedule).forEach(group -> sources.add(group.after(units)));
        List<Integer> stores = IntStream.range(
                        units + schedule.connections().size(),
                        settlement.carbonFlow().toFollowersT().size())
                .boxed()
                .toList();
        sources.add(new ChartGroup("Stored at first", Palette.PURPLE, stores));
        return sources;
    }
}
