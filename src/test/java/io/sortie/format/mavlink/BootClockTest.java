package io.sortie.format.mavlink;

import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.format.Decoding;
import org.junit.jupiter.api.Test;

class BootClockTest {
    private static Recording rebooted(boolean live) {
        RecordingBuilder out = new RecordingBuilder("autopilot");
        BootClock clock = new BootClock(out, live);
        for (double sinceBoot : new double[] {100, 102, 3, 5}) {
            clock.tick(sinceBoot, Double.NaN);
            clock.add(ROLL, sinceBoot, 0);
        }
        clock.finish();
        return out.build();
    }

    @Test
    void liveARebootIsLeftForTheCaptureToTimeByArrival() {
        assertThat(rebooted(true).series(ROLL).times()).containsExactly(3, 5, 100, 102);
    }

    @Test
    void inAFileTheLengthOfARebootIsANotedAssumption() {
        assertThat(rebooted(false).series(ROLL).times()).containsExactly(100, 102, 107, 109);
        assertThat(Decoding.notes(rebooted(false))).contains("nothing shows how long the restart took");
    }
}
