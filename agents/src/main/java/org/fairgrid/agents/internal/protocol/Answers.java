package org.fairgrid.agents.internal.protocol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One answer from each follower, kept in the followers' order whatever the order of arrival. */
public final class Answers<T> {
    private final Map<String, Optional<T>> byFollower = new LinkedHashMap<>();
    private int missing;

    public Answers(List<String> followers) {
        followers.forEach(name -> byFollower.put(name, Optional.empty()));
        missing = followers.size();
    }

    /** Returns whether this answer completes the set. A follower's second answer is ignored. */
    public boolean add(String follower, T answer) {
        return byFollower.replace(follower, Optional.empty(), Optional.of(answer)) && --missing == 0;
    }

    public List<T> all() {
        return byFollower.values().stream().map(Optional::orElseThrow).toList();
    }
}
