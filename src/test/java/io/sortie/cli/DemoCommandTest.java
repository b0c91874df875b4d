package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @Test
    void showsAPassAndAFailureAndStillSucceeds(@TempDir Path folder) {
        Run run = Run.sortie("demo", "-o", folder);
        assertThat(run.out()).containsPattern("fused.roll .* pass").containsPattern("complementary.roll .* fail");
        assertThat(run.err()).contains("simulated");
        assertThat(run.status()).isZero();
        assertThat(folder.resolve("index.html")).exists();
    }
}
