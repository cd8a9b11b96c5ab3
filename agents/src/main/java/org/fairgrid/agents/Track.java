package org.fairgrid.agents;

import java.util.List;
import java.util.stream.IntStream;

/** A vector in each of some successive rounds, with the statistics that the tests of random play need. */
final class Track {
    private final List<double[]> vectors;

    Track(List<double[]> vectors) {
        this.vectors = vectors;
    }

    int rounds() {
        return vectors.size();
    }

    int dimension() {
        return vectors.get(0).length;
    }

    Track between(int first, int end) {
        return new Track(vectors.subList(first, end));
    }

    Track earlierHalf() {
        return between(0, rounds() / 2);
    }

    Track laterHalf() {
        return between(rounds() / 2, rounds());
    }

    /** One entry of the vector alone. */
    Track entry(int index) {
        return new Track(
                vectors.stream().map(vector -> new double[] {vector[index]}).toList());
    }

    Track minus(Track other) {
        return new Track(IntStream.range(0, rounds())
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

    double squaredDistanceOfMeans(Track other) {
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
