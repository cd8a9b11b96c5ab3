package org.fairgrid.market;

import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** Every follower's limits and own cost inside the leader's program, which then minimises the joint cost. */
public final class JointLoads implements FlexibleLoads {
    private final List<Cooperator> followers;
    private List<JointPart> parts = List.of();

    public JointLoads(List<Cooperator> followers) {
        this.followers = List.copyOf(followers);
    }

    @Override
    public List<List<Linear>> addTo(ConicProgram program, double baseMw) {
        parts = followers.stream()
                .map(follower -> follower.addTo(program, baseMw))
                .toList();
        return IntStream.range(0, parts.size())
                .mapToObj(r -> followers.get(r).netLoad(parts.get(r), baseMw))
                .toList();
    }

    @Override
    public double maxExportMw(int follower) {
        return followers.get(follower).maxExportMw();
    }

    /** The sum of the followers' own costs, with the price of what they emit on site. */
    public double ownCost(List<Response> responses) {
        return Series.generate(followers.size(), r -> followers.get(r).ownCost(responses.get(r)))
                .sum();
    }

    /** Each follower's response at an optimum of the program to which the loads were added last. */
    public List<Response> responses(Optimum optimum) {
        return parts.stream().map(part -> part.plan(optimum.solution())).toList();
    }
}
