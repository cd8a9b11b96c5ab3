package org.fairgrid.agents.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.response.HingeAdmm;
import org.fairgrid.scenarios.BehaviourSpec;
import org.ojalgo.ann.ArtificialNeuralNetwork;
import org.ojalgo.ann.ArtificialNeuralNetwork.Activator;
import org.ojalgo.ann.NetworkInvoker;
import org.ojalgo.ann.NetworkTrainer;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.structure.Access1D;

/** A deep Q-network (Mnih and others, 2015): two hidden layers, replayed experience, and targets frozen for a day. */
final class QNetwork extends QLearner {
    private static final int INPUTS = 3;
    private static final int MEMORY = 2000;
    /** The largest error that one step corrects, as under the Huber loss. */
    private static final double CLIP = 1;

    static {
        HingeAdmm.silenceOjAlgo();
    }

    private final int replays;
    private final NetworkTrainer trainer;
    private final NetworkInvoker network;
    private final List<Step> memory = new ArrayList<>();

    QNetwork(BehaviourSpec spec, Random random) {
        super(spec);
        replays = (int) spec.number("replays");
        int hidden = (int) spec.number("hidden");
        ArtificialNeuralNetwork layers = ArtificialNeuralNetwork.builder(INPUTS)
                .layer(hidden, Activator.RELU)
                .layer(hidden, Activator.RELU)
                .layer(levels, Activator.IDENTITY)
                .get();
        trainer = layers.newTrainer().rate(spec.number("rate"));
        network = layers.newInvoker();
        // ojAlgo draws its own weights without a seed, so every one is replaced. The last layer starts all values at 0.
        seed(0, INPUTS, hidden, Math.sqrt(1.0 / INPUTS), random);
        seed(1, hidden, hidden, Math.sqrt(2.0 / hidden), random);
        seed(2, hidden, levels, 0, random);
    }

    @Override
    double[] values(State state) {
        double[] values = network.invoke(features(state)).toRawCopy1D();
        if (!Double.isFinite(Series.of(values).sum())) {
            throw new BehaviourException("has a network that diverged; lower its rate");
        }
        return values;
    }

    @Override
    public void update(List<Step> day, Random random) {
        memory.addAll(day);
        memory.subList(0, Math.max(0, memory.size() - Math.max(MEMORY, day.size())))
                .clear();
        // Working every target out before training does what a frozen copy of the network would.
        double[] targets = memory.stream().mapToDouble(this::target).toArray();
        for (int i = 0; i < replays && targets.length > 0; i++) {
            int drawn = random.nextInt(targets.length);
            Step step = memory.get(drawn);
            double[] wanted = values(step.state());
            wanted[step.level()] += Math.max(-CLIP, Math.min(CLIP, targets[drawn] - wanted[step.level()]));
            trainer.train(features(step.state()), ArrayR064.wrap(wanted));
        }
    }

    private void seed(int layer, int inputs, int outputs, double deviation, Random random) {
        for (int output = 0; output < outputs; output++) {
            trainer.bias(layer, output, 0);
            for (int input = 0; input < inputs; input++) {
                trainer.weight(layer, input, output, deviation * random.nextGaussian());
            }
        }
    }

    /** The signal is centred, and weighs more than the time of day. */
    private static Access1D<Double> features(State state) {
        double angle = 2 * Math.PI * state.time();
        return ArrayR064.wrap(
                new double[] {4 * state.signal() - 2, StrictMath.sin(angle) / 2, StrictMath.cos(angle) / 2});
    }
}
