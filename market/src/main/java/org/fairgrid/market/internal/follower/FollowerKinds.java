package org.fairgrid.market.internal.follower;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.ResponseCosts;
import org.jspecify.annotations.Nullable;

/** Finds a follower's kind, and builds its model. */
public final class FollowerKinds {
    /** The kind of every follower that no other kind recognises. Other kinds can build on its models. */
    public static final FollowerKind CURTAIL_AND_SHIFT = new CurtailShiftKind();

    private static final List<FollowerKind> KINDS = Stream.concat(
                    ServiceLoader.load(FollowerKind.class, FollowerKind.class.getClassLoader()).stream()
                            .map(ServiceLoader.Provider::get),
                    Stream.of(CURTAIL_AND_SHIFT))
            .toList();

    private FollowerKinds() {}

    public static FollowerLimits limits(Horizon horizon, Flexibility declared) {
        return kindOf(declared).limits(horizon, declared);
    }

    /** The follower's own problem. {@code owed} is null unless the horizon is a window on a longer day. */
    public static FollowerModel model(
            Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        return kindOf(flexibility).model(horizon, flexibility, costs, owed);
    }

    private static FollowerKind kindOf(Flexibility flexibility) {
        return KINDS.stream()
                .filter(kind -> kind.recognises(flexibility))
                .findFirst()
                .orElseThrow();
    }

    private static final class CurtailShiftKind implements FollowerKind {
        @Override
        public boolean recognises(Flexibility flexibility) {
            return true;
        }

        @Override
        public FollowerLimits limits(Horizon horizon, Flexibility declared) {
            return new CurtailShiftLimits(horizon, declared, null);
        }

        @Override
        public FollowerModel model(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
            return new CurtailShiftModel(horizon, flexibility, costs, owed);
        }
    }
}
