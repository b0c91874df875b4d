package io.sortie.format.das;

import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Recording;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClockPartsTest {
    /** 2024-03-14 13:05:59 UTC. */
    private static final double START = 1_710_421_559;

    @TempDir
    Path folder;

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("das.csv"), lines.replace(" | ", "\n") + "\n");
    }

    private void assertTimes(String lines, double... times) throws IOException {
        Path file = file(lines);
        Recording read = Recordings.open(file);
        assertThat(read.channelNames()).containsExactly("roll");
        assertThat(read.series(ROLL).times()).containsExactly(times, within(1e-6));

        Path starter = Files.writeString(
                folder.resolve("das.toml"), TablePreview.of(file, Profile.NONE).starterProfile());
        assertThat(Recordings.open(file, ReadOptions.defaults().withProfile(starter))
                        .series(ROLL)
                        .times())
                .containsExactly(times, within(1e-6));
    }

    @Test
    void irigTimeCountsFromTheStartOfTheYear() throws IOException {
        assertTimes("IRIG Time,Phi (deg) | 002:23:59:59,1 | 003:00:00:00.500,2", 172_799, 172_800.5);
    }

    @Test
    void datesMayBeBareDigits() throws IOException {
        assertTimes("Timestamp,Phi (deg) | 20240314130559,1 | 20240314130600,2", START, START + 1);
        assertTimes("Date,Time,Phi (deg) | 20240314,13:05:59,1 | 20240314,13:06:00,2", START, START + 1);
    }

    @Test
    void millisecondsAfterAColonNeedNoLeadingZeros() throws IOException {
        assertTimes("Time,Phi (deg) | 0:00:59:5,1 | 0:00:59:55,2 | 0:00:59:105,3", 59.005, 59.055, 59.105);
    }

    @Test
    void nanosecondsAreAddedToWholeSeconds() throws IOException {
        assertTimes("secs,nsecs,Phi (deg) | 1710421559,100000000,1 | 1710421559,900000000,2", START + 0.1, START + 0.9);
    }

    @Test
    void hourMinuteAndSecondRunOnPastMidnight() throws IOException {
        assertTimes("Hour,Minute,Seconds,Phi (deg) | 23,59,59.5,1 | 0,0,0,2 | 0,0,0.5,3", 86_399.5, 86_400, 86_400.5);
    }

    @Test
    void theDateAndTheMillisecondsMayHaveColumnsToo() throws IOException {
        assertTimes(
                "Year,Month,Day,Hour,Min,Sec,ms,Phi (deg) | 24,3,14,13,5,59,50,1 | 24,3,14,13,6,0,7,2",
                START + 0.05,
                START + 1.007);
        assertTimes("Date,HH,MM,SS,Phi (deg) | 2024-03-14,13,5,59,1 | 2024-03-14,13,6,0,2", START, START + 1);
        assertTimes(
                "Date,Time,Millisecond,Phi (deg) | 2024-03-14,13:05:59,50,1 | 2024-03-14,13:05:59,900,2",
                START + 0.05,
                START + 0.9);
        assertTimes("Year,Month,Day,Time,Phi (deg) | 2024,3,14,13:05:59,1 | 2024,3,14,13:06:00,2", START, START + 1);
    }

    @Test
    void aTimeBesideADateKeepsItsZone() throws IOException {
        assertTimes(
                "Date,Time,Phi (deg) | 2024-03-14,15:05:59+02:00,1 | 2024-03-14,15:06:00+02:00,2", START, START + 1);
    }

    @Test
    void packedHoursMinutesAndSecondsAreNotSeconds() throws IOException {
        assertTimes("Time,Phi (deg) | 130558,1 | 130559,2 | 130600,3", 47_158, 47_159, 47_160);
        assertTimes(
                "Date,UTC (hhmmss.ss),Phi (deg) | 2024-03-14,130559.0,1 | 2024-03-14,130559.2,2", START, START + 0.2);
    }

    @Test
    void plainSecondsAreNotTakenForPackedOnes() throws IOException {
        assertThat(Recordings.open(file("Time,Phi (deg) | 130558,1 | 130559,2 | 130560,3"))
                        .series(ROLL)
                        .times())
                .containsExactly(130_558, 130_559, 130_560);
    }

    @Test
    void minutesAndSecondsAreNotHoursAndMinutes() throws IOException {
        assertTimes("Time (mm:ss),Phi (deg) | 00:59,1 | 01:00,2 | 01:01,3", 59, 60, 61);
    }
}
