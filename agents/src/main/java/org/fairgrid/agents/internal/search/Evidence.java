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
 * What the followers' answers say about a round of search.
 *
 * @param loadMw the loads that were dispatched
 */
record Evidence(List<Series> loadMw, List<Content.TrialReply> answers) {
    List<Series> replyMw() {
        return answers.stream().map(answer -> answer.reply().netLoadMw()).toList();
    }

    /** For each probe, all the followers' loads. */
    List<Series> probedMw() {
        return IntStream.range(0, answers.get(0).probedMw().size())
                .mapToObj(j -> Stacked.of(
                        answers.stream().map(answer -> answer.probedMw().get(j)).toList()))
                .toList();
    }

    double residual() {
        return Convergence.distance(replyMw(), loadMw);
    }

    /** Each follower's regret, or none if the loads were not the followers' own plans. */
    List<Double> regrets() {
        return answers.stream()
                .map(Content.TrialReply::regret)
                .filter(Objects::nonNull)
                .toList();
    }

    boolean regretsAreWithin(double tolerance) {
        return !regrets().isEmpty() && Collections.max(regrets()) <= tolerance;
    }
}
