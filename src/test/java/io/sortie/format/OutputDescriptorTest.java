package io.sortie.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputDescriptorTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aDescriptorThatIsRedirectedToAFileIsWrittenThrough(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path redirected = Files.writeString(folder.resolve("out.csv"), "before\n");
        Process holder = new ProcessBuilder("cat")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(redirected.toFile()))
                .start();
        try {
            OutputFile.write(Path.of("/proc/" + holder.pid() + "/fd/1"), "after\n");
        } finally {
            holder.destroy();
            holder.waitFor();
        }
        assertThat(redirected).hasContent("before\nafter\n");
    }
}
