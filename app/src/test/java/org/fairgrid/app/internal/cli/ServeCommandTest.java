package org.fairgrid.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.fairgrid.app.classroom.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ServeCommandTest {
    @Test
    void behindAProxyStudentsAreInvitedToItAndRoomsNeedTheKey(@TempDir Path folder) {
        Server.Settings settings =
                settings("--port", "0", "--rooms", folder.toString(), "--url", "https://class.invalid:8443/");

        assertThat(settings.hostNames()).containsExactly("class.invalid");
        try (Server server = new Server(settings, warning -> {})) {
            assertThat(server.sharedAddresses()).containsExactly("https://class.invalid:8443");
            assertThat(server.teachingLink()).contains("#key=");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"class.invalid", "ftp://class.invalid", "https://class.invalid/lab", "https://me@class.invalid"})
    void aUrlIsASchemeAHostAndAPort(String url) {
        assertThatThrownBy(() -> settings("--url", url)).hasMessageContainingAll("--url must be like", url);
    }

    private static Server.Settings settings(String... arguments) {
        return CommandLine.populateCommand(new ServeCommand(), arguments).settings();
    }
}
