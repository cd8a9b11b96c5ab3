package org.fairgrid.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceComponent;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** Whom an audit examines, and under which rules. */
public final class AuditPlan {
    /** Each takes some thirty games, so this many is hours of work. */
    private static final int MOST_GROUPS = 2000;

    private final Scenario scenario;
    private final List<List<Integer>> groups = new ArrayList<>();

    /**
     * @param followers the names of those to examine; all if empty
     * @param largestCartel 1 examines each alone
     * @throws InvalidInputException if a name is unknown, or there would be no groups or too many
     */
    public AuditPlan(Scenario scenario, List<String> followers, int largestCartel) {
        this.scenario = scenario;
        if (scenario.game().coordination().isCooperative()) {
            throw refusal("game.coordination", "expected game, since an audit tries out behaviours");
        }
        if (largestCartel < 1) {
            throw refusal("--cartel", "expected 1 or more; found " + largestCartel);
        }
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        for (String name : followers) {
            if (!names.contains(name)) {
                throw refusal(
                        "--follower",
                        "no follower is named '" + name + "'; the scenario has "
                                + names.stream().limit(12).collect(Collectors.joining(", "))
                                + (names.size() > 12 ? " and more" : ""));
            }
        }
        List<Integer> chosen = IntStream.range(0, names.size())
                .filter(r -> followers.isEmpty() || followers.contains(names.get(r)))
                .boxed()
                .toList();
        for (int size = 1; size <= Math.min(largestCartel, chosen.size()); size++) {
            addGroups(List.of(), chosen, size);
        }
    }

    private void addGroups(List<Integer> members, List<Integer> candidates, int size) {
        if (members.size() == size) {
            groups.add(members);
            if (groups.size() > MOST_GROUPS) {
                throw refusal(
                        "--cartel",
                        "there are more than " + MOST_GROUPS + " followers and cartels to examine; lower --cartel, or "
                                + "choose some followers with --follower");
            }
            return;
        }
        for (int i = 0; i < candidates.size(); i++) {
            addGroups(
                    Stream.concat(members.stream(), Stream.of(candidates.get(i)))
                            .toList(),
                    candidates.subList(i + 1, candidates.size()),
                    size);
        }
    }

    private static InvalidInputException refusal(String option, String message) {
        return new InvalidInputException(List.of(new InvalidInputException.Problem(option, 0, "", message)));
    }

    Scenario scenario() {
        return scenario;
    }

    /** Followers by their places in the scenario, the smaller groups first. */
    public List<List<Integer>> groups() {
        return groups;
    }

    /** The basis changes a price only under the scheme shapley. */
    public List<Basis> bases() {
        return Mechanisms.of(scenario.market()).uses(PriceComponent.SHAPLEY_FACTOR)
                ? List.of(Basis.values())
                : List.of(scenario.market().attribution().basis());
    }

    public String name(List<Integer> group) {
        return group.stream().map(r -> scenario.followers().get(r).name()).collect(Collectors.joining(" + "));
    }

    /** What will be examined, in a few words. */
    public String outline() {
        long cartels = groups.stream().filter(group -> group.size() > 1).count();
        return Text.count(groups.size() - cartels, "follower")
                + (cartels == 0
                        ? ""
                        : " and " + Text.count(cartels, "cartel") + " of up to "
                                + groups.get(groups.size() - 1).size())
                + ", on the basis "
                + bases().stream().map(Attribution::key).collect(Collectors.joining(" and on "));
    }
}
