package org.fairgrid.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarsTest {
    @TempDir
    Path folder;

    @Test
    void aFolderIsPackedAndJarsOfOneNameAreKeptApart() throws IOException {
        for (String name :
                List.of("p/my/Own.class", "p/my/table.csv", "p/out/runs.csv", "p/.git/HEAD", "a/x.jar", "b/x.jar")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), name);
        }
        List<Path> plugins = List.of(folder.resolve("p"), folder.resolve("a/x.jar"), folder.resolve("b/x.jar"));
        List<Path> jars;
        try (PluginJars packed = PluginJars.of(plugins, folder.resolve("p/out"));
                JarFile first = new JarFile(packed.jars().get(0).toFile())) {
            jars = packed.jars();
            assertThat(first.stream().map(JarEntry::getName)).containsExactlyInAnyOrder("my/Own.class", "my/table.csv");
            assertThat(jars).extracting(Path::getFileName).doesNotHaveDuplicates();
            assertThat(jars.get(2)).hasContent("b/x.jar");
        }
        assertThat(jars).noneMatch(Files::exists);
    }
}
