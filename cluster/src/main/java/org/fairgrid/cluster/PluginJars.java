package org.fairgrid.cluster;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** The plug-ins as temporary jars. Spark sends no folder to its workers, and only one of two jars with the same name. */
final class PluginJars implements Closeable {
    private final List<Path> jars = new ArrayList<>();

    private PluginJars() {}

    /** A folder's jar has its classes and resources. The study's own folder may lie inside it, and gives only classes. */
    static PluginJars of(List<Path> plugins, Path results) throws IOException {
        PluginJars packed = new PluginJars();
        try {
            for (Path plugin : plugins) {
                Path jar = Files.createTempFile("fairgrid-plugin-", ".jar");
                packed.jars.add(jar);
                if (Files.isDirectory(plugin)) {
                    pack(
                            plugin.toAbsolutePath().normalize(),
                            results.toAbsolutePath().normalize(),
                            jar);
                } else {
                    Files.write(jar, Files.readAllBytes(plugin));
                }
            }
            return packed;
        } catch (IOException | RuntimeException e) {
            packed.close();
            throw e;
        }
    }

    private static void pack(Path folder, Path results, Path jar) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                            return !inner.equals(folder) && isHidden(inner)
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                            String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                            boolean result =
                                    results.startsWith(folder) && file.startsWith(results) && !name.endsWith(".class");
                            if (attributes.isRegularFile()
                                    && !isHidden(file)
                                    && !result
                                    && !Files.isSameFile(file, jar)) {
                                out.putNextEntry(new JarEntry(name));
                                Files.copy(file, out);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                            return cause instanceof FileSystemLoopException
                                    ? FileVisitResult.CONTINUE
                                    : super.visitFileFailed(file, cause);
                        }
                    });
        }
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    List<Path> jars() {
        return List.copyOf(jars);
    }

    @Override
    public void close() throws IOException {
        for (Path jar : jars) {
            Files.deleteIfExists(jar);
        }
    }
}
