package org.fairgrid.solver;

import java.util.Arrays;

/**
 * Solves [P Aᵀ; A −W²]·[x; z] = [r; t], where W is 0 on the equalities. The rows G of the inequalities and cones are
 * eliminated first, which leaves the far smaller quasi-definite matrix [P + GᵀW⁻²G, Eᵀ; E, 0], regularised.
 */
final class NewtonSystem {
    private static final double REGULARISATION = 1e-9;
    /** Keeps a cone's block positive definite when rounding has wiped out its smallest eigenvalue. */
    private static final double RELATIVE_REGULARISATION = 1e-15;

    private StandardForm form;
    private final int variables;
    private final int size;
    /** The variables of each block: every square, then every inequality, then every cone. */
    private final SparseRows blocks = new SparseRows();
    /** For each pair of variables in each block, in order, its place among the entries. */
    private final int[] pairPlace;
    /** For the same pairs, what does not depend on the scaling: the row's outer product, or −GᵀJG for a cone. */
    private final double[] pairValue;

    private final int[] diagonalPlace;
    private final int firstEqualityPlace;
    private final double[] entries;
    private final SparseLdl ldl;
    private final double[] reduced;
    private final double[] dense;

    NewtonSystem(StandardForm form) {
        this.form = form;
        variables = form.variables;
        size = variables + form.equalities;
        int[] firstPair = collectBlocks();
        pairPlace = new int[firstPair[blocks.count]];
        pairValue = new double[pairPlace.length];
        diagonalPlace = new int[size];
        SparseRows pattern = placePairs(firstPair);
        firstEqualityPlace = pattern.entries();
        for (int row = 0; row < form.equalities; row++) {
            for (int k = form.a.start[row]; k < form.a.start[row + 1]; k++) {
                pattern.add(form.a.index[k], 0);
            }
            diagonalPlace[variables + row] = pattern.entries();
            pattern.add(variables + row, 0);
            pattern.endRow();
        }
        entries = new double[pattern.entries()];
        ldl = new SparseLdl(pattern, variables);
        reduced = new double[size];
        dense = new double[variables];
        load(form);
    }

    boolean fits(StandardForm other) {
        return form.hasPatternOf(other);
    }

    /** Loads the coefficients of another program with the same sparsity pattern; see {@link #fits}. */
    void load(StandardForm other) {
        form = other;
        int place = firstEqualityPlace;
        for (int row = 0; row < form.equalities; row++) {
            System.arraycopy(form.a.value, form.a.start[row], entries, place, form.a.length(row));
            place += form.a.length(row) + 1;
        }
        Arrays.fill(pairValue, 0);
        int block = 0;
        int pair = 0;
        for (int row = 0; row < form.f.count; row++) {
            pair = addOuterProduct(form.f, row, 2, block++, pair);
        }
        for (int row = form.equalities; row < form.coneStart[0]; row++) {
            pair = addOuterProduct(form.a, row, 1, block++, pair);
        }
        for (int cone = 0; cone + 1 < form.coneStart.length; cone++, block++) {
            for (int row = form.coneStart[cone] + 1; row < form.coneStart[cone + 1]; row++) {
                addOuterProduct(form.a, row, 1, block, pair);
            }
            pair = addOuterProduct(form.a, form.coneStart[cone], -1, block, pair);
        }
    }

    /** @param caution multiplies the regularisation */
    void factor(Cones cones, double caution) {
        Arrays.fill(entries, 0, firstEqualityPlace, 0);
        int block = 0;
        int pair = 0;
        for (int row = 0; row < form.f.count; row++) {
            pair = addBlock(block++, pair, 1);
        }
        for (int row = form.equalities; row < form.coneStart[0]; row++) {
            pair = addBlock(block++, pair, cones.w[row]);
        }
        for (int cone = 0; cone + 1 < form.coneStart.length; cone++) {
            pair = addCone(cones, cone, block++, pair);
        }
        regularise(caution);
        ldl.factor(entries);
    }

    private void regularise(double caution) {
        for (int j = 0; j < variables; j++) {
            entries[diagonalPlace[j]] +=
                    caution * (REGULARISATION + RELATIVE_REGULARISATION * entries[diagonalPlace[j]]);
        }
        for (int j = variables; j < size; j++) {
            entries[diagonalPlace[j]] = -caution * REGULARISATION;
        }
    }

    /** Solves for x and z, and leaves r and t unchanged. */
    void solve(Cones cones, double[] r, double[] t, double[] x, double[] z) {
        Vectors.copy(t, z);
        cones.applyInverseHessian(z);
        System.arraycopy(r, 0, reduced, 0, variables);
        System.arraycopy(t, 0, reduced, variables, form.equalities);
        eliminate(z);
        ldl.solve(reduced);
        System.arraycopy(reduced, 0, x, 0, variables);
        System.arraycopy(reduced, variables, z, 0, form.equalities);
        substitute(x, t, z);
        cones.applyInverseHessian(z);
    }

    private void eliminate(double[] z) {
        SparseRows a = form.a;
        for (int row = form.equalities; row < a.count; row++) {
            a.addTo(row, z[row], reduced);
        }
    }

    private void substitute(double[] x, double[] t, double[] z) {
        SparseRows a = form.a;
        for (int row = form.equalities; row < a.count; row++) {
            z[row] = a.dot(row, x) - t[row];
        }
    }

    private int addBlock(int block, int firstPair, double weight) {
        int end = firstPair + pairsOf(block);
        for (int pair = firstPair; pair < end; pair++) {
            entries[pairPlace[pair]] += weight * pairValue[pair];
        }
        return end;
    }

    /** GᵀW⁻²G = (2ggᵀ − GᵀJG)/η², with g = GᵀJw. */
    private int addCone(Cones cones, int cone, int block, int pair) {
        int head = form.coneStart[cone];
        form.a.addTo(head, cones.w[head], dense);
        for (int row = head + 1; row < form.coneStart[cone + 1]; row++) {
            form.a.addTo(row, -cones.w[row], dense);
        }
        double weight = 1 / (cones.eta[cone] * cones.eta[cone]);
        int first = blocks.start[block];
        for (int i = first; i < blocks.start[block + 1]; i++) {
            double twice = 2 * dense[blocks.index[i]];
            for (int j = first; j <= i; j++, pair++) {
                entries[pairPlace[pair]] += weight * (twice * dense[blocks.index[j]] + pairValue[pair]);
            }
        }
        clearDense(block);
        return pair;
    }

    private int addOuterProduct(SparseRows matrix, int row, double weight, int block, int pair) {
        matrix.addTo(row, 1, dense);
        int first = blocks.start[block];
        for (int i = first; i < blocks.start[block + 1]; i++) {
            for (int j = first; j <= i; j++) {
                pairValue[pair++] += weight * dense[blocks.index[i]] * dense[blocks.index[j]];
            }
        }
        clearDense(block);
        return pair;
    }

    private void clearDense(int block) {
        for (int k = blocks.start[block]; k < blocks.start[block + 1]; k++) {
            dense[blocks.index[k]] = 0;
        }
    }

    private int pairsOf(int block) {
        int length = blocks.length(block);
        return length * (length + 1) / 2;
    }

    /** Returns the number of each block's first pair. */
    private int[] collectBlocks() {
        int[] seen = new int[variables];
        for (int row = 0; row < form.f.count; row++) {
            collectBlock(form.f, row, row + 1, seen);
        }
        for (int row = form.equalities; row < form.coneStart[0]; row++) {
            collectBlock(form.a, row, row + 1, seen);
        }
        for (int cone = 0; cone + 1 < form.coneStart.length; cone++) {
            collectBlock(form.a, form.coneStart[cone], form.coneStart[cone + 1], seen);
        }
        int[] firstPair = new int[blocks.count + 1];
        for (int block = 0; block < blocks.count; block++) {
            firstPair[block + 1] = firstPair[block] + pairsOf(block);
        }
        return firstPair;
    }

    private void collectBlock(SparseRows matrix, int fromRow, int toRow, int[] seen) {
        int first = blocks.entries();
        for (int k = matrix.start[fromRow]; k < matrix.start[toRow]; k++) {
            if (seen[matrix.index[k]] != blocks.count + 1) {
                seen[matrix.index[k]] = blocks.count + 1;
                blocks.add(matrix.index[k], 0);
            }
        }
        Arrays.sort(blocks.index, first, blocks.entries());
        blocks.endRow();
    }

    /** The pattern of the lower triangle of P + GᵀW⁻²G. */
    private SparseRows placePairs(int[] firstPair) {
        SparseRows blocksOf = blocks.transpose(variables);
        SparseRows pattern = new SparseRows();
        int[] place = new int[variables];
        Arrays.fill(place, -1);
        for (int variable = 0; variable < variables; variable++) {
            diagonalPlace[variable] = pattern.entries();
            place[variable] = pattern.entries();
            pattern.add(variable, 0);
            for (int k = blocksOf.start[variable]; k < blocksOf.start[variable + 1]; k++) {
                placePairs(variable, blocksOf.index[k], firstPair[blocksOf.index[k]], place, pattern);
            }
            pattern.endRow();
        }
        return pattern;
    }

    private void placePairs(int variable, int block, int firstPair, int[] place, SparseRows pattern) {
        int first = blocks.start[block];
        int i = Arrays.binarySearch(blocks.index, first, blocks.start[block + 1], variable) - first;
        for (int j = 0; j <= i; j++) {
            int other = blocks.index[first + j];
            if (place[other] < diagonalPlace[variable]) {
                place[other] = pattern.entries();
                pattern.add(other, 0);
            }
            pairPlace[firstPair + i * (i + 1) / 2 + j] = place[other];
        }
    }
}
