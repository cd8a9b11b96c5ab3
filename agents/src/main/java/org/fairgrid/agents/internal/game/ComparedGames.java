package org.fairgrid.agents.internal.game;

import java.util.List;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.SearchSettings;
import org.fairgrid.scenarios.internal.follower.Searchable;

/**
 * The games that a run is compared with. Each is solved as the run was, or else a difference between play and search
 * would pass for an effect of the behaviours or of the network.
 */
public final class ComparedGames {
    private ComparedGames() {}

    /** After a search it starts from the run's commitments, so that a tie between commitments does not pass for a gain. */
    public static Scenario allRational(Scenario scenario, Outcome run) {
        if (run.search() == null) {
            return playedIfTheRunWas(scenario).allRational();
        }
        Settlement settlement = run.settlement();
        List<List<String>> commitments = settlement == null
                ? List.of()
                : settlement.mixture().parts().stream()
                        .map(part -> part.dispatch().schedule().commitment())
                        .distinct()
                        .toList();
        return scenario.allRational()
                .withSearch(scenario.game()
                        .search()
                        .withMethod(SearchSettings.Method.SEARCH)
                        .startingFrom(commitments));
    }

    public static Scenario onPerfectNetwork(Scenario scenario) {
        return playedIfTheRunWas(scenario).withCommunication(Communication.PERFECT);
    }

    /** Faults and some behaviours keep {@code auto} from searching. Taking them away must not let it search. */
    private static Scenario playedIfTheRunWas(Scenario scenario) {
        SearchSettings search = scenario.game().search();
        return search.method() == SearchSettings.Method.AUTO && !Searchable.byAuto(scenario)
                ? scenario.withSearch(search.withMethod(SearchSettings.Method.PLAY))
                : scenario;
    }
}
