package org.fairgrid.agents.internal.roles;

import java.util.List;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.Imports;
import org.jspecify.annotations.Nullable;

/** The public record of one round, in the form that each follower has asked for. */
public final class Bulletins {
    /** The name under which the other followers are added up. No follower may have it, so it cannot clash. */
    private static final String OTHERS = Role.MARKET;

    private static final String OTHERS_EXPORTS = Role.GRID;

    /** The sums of the positive and of the negative parts of the followers' series. */
    private record SignedSum(Series positive, Series negative) {
        static SignedSum of(int periods, List<Series> parts) {
            Series positive = Imports.total(periods, parts);
            return new SignedSum(positive, Series.total(periods, parts).minus(positive));
        }

        /** One part, and the two sums without it. */
        List<Series> split(Series own) {
            Series ownPositive = own.positivePart();
            return List.of(own, positive.minus(ownPositive), negative.minus(own.minus(ownPositive)));
        }
    }

    private record Totals(
            Series baseMw, SignedSum loadMw, SignedSum shedMw, Series emissionsT, double shapleyT, Series directT) {}

    private final Bulletin whole;
    private final int periods;
    private @Nullable Totals totals;

    public Bulletins(Bulletin whole) {
        this.whole = whole;
        periods = whole.baseLoadMw().get(0).size();
    }

    public @Nullable Bulletin forFollower(int follower, Content.Declaration declared) {
        if (declared.subscribes()) {
            return whole;
        }
        return declared.wantsTotals() ? withOthersAddedUp(follower) : null;
    }

    /**
     * A record of this follower and all the others as one, so that its size does not grow with their number. If anyone
     * exports, the others' exports are a third entry: in one sum they would hide imports, which alone take carbon.
     */
    Bulletin withOthersAddedUp(int r) {
        Supply supply = whole.supply();
        Totals all = totals();
        CarbonTrace trace = supply.trace();
        double shapleyT = whole.shapleyT().get(r);
        Series baseMw = whole.baseLoadMw().get(r);
        Series directT = whole.directT().get(r);
        int entries = all.loadMw().negative().min() < 0 ? 3 : 2;
        return new Bulletin(
                whole.round(),
                List.of(whole.followers().get(r), OTHERS, OTHERS_EXPORTS).subList(0, entries),
                List.of(baseMw, all.baseMw().minus(baseMw), zeros()).subList(0, entries),
                new Supply(
                        List.of(all.emissionsT()),
                        all.loadMw().split(supply.loadMw().get(r)).subList(0, entries),
                        all.shedMw().split(supply.shedMw().get(r)).subList(0, entries),
                        supply.otherLoadMw(),
                        supply.meritOrder(),
                        trace == null ? null : ownPart(trace, r, entries),
                        supply.exportMw(),
                        supply.firstTPerMwh()),
                List.of(shapleyT, all.shapleyT() - shapleyT, 0.0).subList(0, entries),
                List.of(directT, all.directT().minus(directT), zeros()).subList(0, entries));
    }

    /** The follower's own traced intensity, and nothing of anyone else's. */
    private CarbonTrace ownPart(CarbonTrace trace, int r, int entries) {
        Series own = Series.total(
                periods,
                trace.followerTPerMwh().stream().map(unit -> unit.get(r)).toList());
        return new CarbonTrace(
                List.of(List.of(own, zeros(), zeros()).subList(0, entries)),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    private Totals totals() {
        if (totals == null) {
            Supply supply = whole.supply();
            totals = new Totals(
                    Series.total(periods, whole.baseLoadMw()),
                    SignedSum.of(periods, supply.loadMw()),
                    SignedSum.of(periods, supply.shedMw()),
                    Series.total(periods, supply.emissionsT()),
                    TotalsFormulas.sum(whole.shapleyT(), value -> value),
                    Series.total(periods, whole.directT()));
        }
        return totals;
    }

    private Series zeros() {
        return Series.constant(periods, 0);
    }
}
