package org.fairgrid.agents;

import java.util.List;

/**
 * One day of a repeated game: a point on the learning curves.
 *
 * @param number counted from 1
 */
public record Day(int number, Status status, int rounds, double jointCost, double emissionsT, List<Score> followers) {
    public Day {
        followers = List.copyOf(followers);
    }

    /** A follower's true cost and regret. */
    public record Score(double cost, double regret) {}
}
