package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceComponent;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** The followers and cartels that an audit examines, and the bases under which it does so. */
public final class AuditScope {
    /** Each group takes about thirty games, so this many groups take hours. */
    private static final int MOST_GROUPS = 2000;

    private final Scenario scenario;
    private final List<List<Integer>> groups = new ArrayList<>();

    /** Takes and checks the arguments of {@link org.fairgrid.analysis.AuditPlan}. */
    public AuditScope(Scenario scenario, List<String> followers, int largestCartel) {
        this.scenario = scenario;
        if (scenario.game().coordination().isCooperative()) {
            throw InvalidInputException.ofOption(
                    "game.coordination", "expected game, since an audit tries out behaviours");
        }
        if (largestCartel < 1) {
            throw InvalidInputException.ofOption("--cartel", "expected 1 or more; found " + largestCartel);
        }
        List<String> names = scenario.followers().stream().map(Follower::name).toList();
        for (String name : followers) {
            if (!names.contains(name)) {
                throw InvalidInputException.ofOption(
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
                throw InvalidInputException.ofOption(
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

    Scenario scenario() {
        return scenario;
    }

    /** Each group as its followers' indices in the scenario. Smaller groups come first. */
    List<List<Integer>> groups() {
        return groups;
    }

    /**
     * The bases to examine. The basis changes a price only under the scheme shapley, so other schemes need just one.
     */
    List<Basis> bases() {
        return Mechanisms.of(scenario.market()).uses(PriceComponent.SHAPLEY_FACTOR)
                ? List.of(Basis.values())
                : List.of(scenario.market().attribution().basis());
    }

    /**
     * The members of a group who try this kind of lie. Declared devices move a price only through Shapley values on the
     * basis {@code declared}. Elsewhere they would only change the path of a search, which could look like a gain.
     */
    List<Integer> tellers(Basis basis, List<Integer> group, LieKind kind) {
        if (kind != LieKind.OVERSTATE_DEVICES) {
            return group;
        }
        boolean priced =
                basis == Basis.DECLARED && Mechanisms.of(scenario.market()).uses(PriceComponent.SHAPLEY_FACTOR);
        return group.stream().filter(r -> priced && hasDevices(r)).toList();
    }

    /** Whether any follower that is examined has devices. */
    boolean hasDevices() {
        return groups.stream().flatMap(List::stream).anyMatch(this::hasDevices);
    }

    private boolean hasDevices(int follower) {
        Hub hub = scenario.followers().get(follower).flexibility().hub();
        return hub != null && !hub.devices().isEmpty();
    }

    /** The kinds of lie that some group can tell. */
    List<LieKind> kinds() {
        return Arrays.stream(LieKind.values())
                .filter(kind -> groups.stream()
                        .anyMatch(group -> !tellers(Basis.DECLARED, group, kind).isEmpty()))
                .toList();
    }

    String name(List<Integer> group) {
        return group.stream().map(r -> scenario.followers().get(r).name()).collect(Collectors.joining(" + "));
    }

    /** What will be examined, in a few words. */
    public String outline() {
        long cartels = groups.stream().filter(group -> group.size() > 1).count();
        return Format.count(groups.size() - cartels, "follower")
                + (cartels == 0
                        ? ""
                        : " and " + Format.count(cartels, "cartel") + " of up to "
                                + groups.get(groups.size() - 1).size())
                + ", on the basis "
                + bases().stream().map(Attribution::key).collect(Collectors.joining(" and on "));
    }
}
