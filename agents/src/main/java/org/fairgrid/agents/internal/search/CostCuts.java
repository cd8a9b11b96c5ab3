package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * What the market knows of one schedule's cost at other loads: the highest of its latest tangents. The cost is convex in
 * the loads, so that is a lower bound, and it remembers a kink such as the load at which shedding starts.
 */
final class CostCuts {
    private static final int REMEMBERED = 6;

    /** The cost is at least constant + slope·loads. */
    record Cut(double constant, Series slopePerMw) {
        double at(Series loadMw) {
            return constant + slopePerMw.dot(loadMw);
        }
    }

    /** The latest first. */
    private final Deque<Cut> cuts = new ArrayDeque<>();

    void add(Series loadMw, double cost, Series slopePerMw) {
        // A tangent above the true cost belongs to another problem, from before the grid's last correction.
        cuts.removeIf(cut -> cut.at(loadMw) >= cost);
        cuts.addFirst(new Cut(cost - slopePerMw.dot(loadMw), slopePerMw));
        if (cuts.size() > REMEMBERED) {
            cuts.removeLast();
        }
    }

    List<Cut> all() {
        return List.copyOf(cuts);
    }
}
