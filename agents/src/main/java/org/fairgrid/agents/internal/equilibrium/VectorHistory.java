package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import java.util.stream.IntStream;

/** A vector in each of some successive rounds, with the statistics that the tests of random play need. */
final class VectorHistory {
    private final List<double[]> vectors;

    VectorHistory(List<double[]> vectors) {
        this.vectors = vectors;
    }

    int rounds() {
        return vectors.size();
    }

    int dimension() {
        return vectors.get(0).length;
    }

    VectorHistory between(int first, int end) {
        return new VectorHistory(vectors.subList(first, end));
    }

    VectorHistory earlierHalf() {
        return between(0, rounds() / 2);
    }

    VectorHistory laterHalf() {
        return between(rounds() / 2, rounds());
    }

    /** One entry of the vector alone. */
    VectorHistory entry(int index) {
        return new VectorHistory(
                vectors.stream().map(vector -> new double[] {vector[index]}).toList());
    }

    VectorHistory minus(VectorHistory other) {
        return new VectorHistory(IntStream.range(0, rounds())
                .mapToObj(k -> IntStream.range(0, dimension())
                        .mapToDouble(i -> vectors.get(k)[i] - other.vectors.get(k)[i])
                        .toArray())
                .toList());
    }

    /** The mean squared distance between rounds that are this many apart. */
    double meanSquaredStep(int lag) {
        double sum = 0;
        for (int k = lag; k < rounds(); k++) {
            sum += squaredDistance(vectors.get(k), vectors.get(k - lag));
        }
        return sum / (rounds() - lag);
    }

    /** The squared norm of the mean. */
    double squaredSize() {
        return squaredDistance(mean(), new double[dimension()]);
    }

    double squaredDistanceOfMeans(VectorHistory other) {
        return squaredDistance(mean(), other.mean());
    }

    private double[] mean() {
        double[] mean = new double[dimension()];
        for (double[] vector : vectors) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += vector[i] / rounds();
            }
        }
        return mean;
    }

    private static double squaredDistance(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return sum;
    }
}
