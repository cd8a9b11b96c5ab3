package org.fairgrid.analysis.internal.study;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.fairgrid.agents.Settlement;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.internal.carbon.CarbonSources;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The carbon flows of a study's runs. They are packed into each run's row, so that they are resumed and merged with it,
 * and are written as HDF5 at the end.
 */
final class StudyFlows {
    static final String FILE = "carbon-flows.h5";

    private StudyFlows() {}

    /** Empty for a game without a schedule or without a source of carbon. */
    static String pack(Scenario scenario, @Nullable Settlement settlement) {
        if (settlement == null || settlement.carbonFlow().toOtherLoadT().isEmpty()) {
            return "";
        }
        CarbonFlow flow = settlement.carbonFlow();
        List<String> sources = new CarbonSources(
                        scenario.powerSystem(), settlement.dispatch().schedule())
                .names()
                .subList(0, flow.toOtherLoadT().size());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(scenario.horizon().periods());
            writeNames(out, sources);
            writeNames(out, scenario.followers().stream().map(Follower::name).toList());
            for (int t = 0; t < scenario.horizon().periods(); t++) {
                for (int g = 0; g < sources.size(); g++) {
                    for (Series toFollower : flow.toFollowersT().get(g)) {
                        out.writeDouble(toFollower.get(t));
                    }
                    out.writeDouble(flow.toOtherLoadT().get(g).get(t));
                    out.writeDouble(flow.toStorageT().get(g).get(t));
                }
            }
            if (!scenario.leader().connections().isEmpty()) {
                for (int t = 0; t < scenario.horizon().periods(); t++) {
                    for (Series toExports : flow.toExportsT()) {
                        out.writeDouble(toExports.get(t));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static void writeNames(DataOutputStream out, List<String> names) throws IOException {
        out.writeInt(names.size());
        for (String name : names) {
            out.writeUTF(name);
        }
    }

    private static String[] readNames(DataInputStream in) throws IOException {
        String[] names = new String[in.readInt()];
        for (int i = 0; i < names.length; i++) {
            names[i] = in.readUTF();
        }
        return names;
    }

    static void write(List<StudyRow> rows, Path path) throws IOException {
        try (WritableHdfFile file = HdfFile.write(path)) {
            for (StudyRow row : rows) {
                String flows = row.flows();
                if (flows != null && !flows.isEmpty()) {
                    WritableGroup group = file.putGroup("run-" + (row.run() + 1));
                    group.putAttribute("status", row.status());
                    unpack(flows, group);
                }
            }
        } catch (HdfException e) {
            throw new IOException(path + ": " + e.getMessage(), e);
        }
    }

    private static void unpack(String flows, WritableGroup group) throws IOException {
        DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(flows)));
        int periods = in.readInt();
        String[] generators = readNames(in);
        String[] followers = readNames(in);
        double[][][] toFollowers = new double[periods][generators.length][followers.length];
        double[][] toOtherLoad = new double[periods][generators.length];
        double[][] toStorage = new double[periods][generators.length];
        for (int t = 0; t < periods; t++) {
            for (int g = 0; g < generators.length; g++) {
                for (int r = 0; r < followers.length; r++) {
                    toFollowers[t][g][r] = in.readDouble();
                }
                toOtherLoad[t][g] = in.readDouble();
                toStorage[t][g] = in.readDouble();
            }
        }
        group.putDataset("generators", generators);
        group.putDataset("followers", followers);
        group.putDataset("toFollowersT", toFollowers);
        group.putDataset("toOtherLoadT", toOtherLoad);
        group.putDataset("toStorageT", toStorage);
        if (in.available() > 0) {
            double[][] toExports = new double[periods][generators.length];
            for (double[] period : toExports) {
                for (int g = 0; g < period.length; g++) {
                    period[g] = in.readDouble();
                }
            }
            group.putDataset("toExportsT", toExports);
        }
    }
}
