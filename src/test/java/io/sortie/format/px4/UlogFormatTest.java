package io.sortie.format.px4;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.format.Format;
import io.sortie.format.device.Streams;
import java.util.List;
import org.junit.jupiter.api.Test;

class UlogFormatTest {
    private static final Format FORMAT = new UlogFormat();

    @Test
    void findsFieldsAfterNestedFormatsAndStepsOverUnknownRecords() {
        Recording read = Streams.read(
                FORMAT, new Ulogs(0, 0).text('Z', "later").roll(5, 30).bytes());
        Streams.assertFirst(read, List.of(ROLL, PITCH), 1e-5, 30, 0);
        assertThat(read.series(ROLL).time(0)).isEqualTo(5);
        assertThat(read.notes()).isEmpty();
    }

    @Test
    void carriesOnAfterDamage() {
        byte[] log = new Ulogs(0, 0)
                .roll(1, 1)
                .text('?', "noise")
                .roll(2, 2)
                .roll(3, 3)
                .cut(4)
                .bytes();
        Recording read = Streams.read(FORMAT, log);
        assertThat(read.series(ROLL).times()).containsExactly(1, 2);
        assertThat(Streams.count(read, "skipped")).isEqualTo(2);
    }

    @Test
    void appendedDataStartsInsideACutRecord() {
        int offset = new Ulogs(1, 0).roll(1, 1).roll(2, 2).cut(9).bytes().length;
        byte[] log =
                new Ulogs(1, offset).roll(1, 1).roll(2, 2).cut(9).roll(3, 3).bytes();
        assertThat(Streams.read(FORMAT, log).series(ROLL).times()).containsExactly(1, 3);
    }

    @Test
    void refusesAFeatureItDoesNotKnow() {
        assertThatThrownBy(() -> Streams.read(FORMAT, new Ulogs(2, 0).bytes())).hasMessageContaining("newer");
    }

    @Test
    void realFlight() {
        Recording flight = Streams.real("pixhawk/px4-1.15-flight.ulg", "ulog");
        assertThat(flight.series(ROLL).size()).isEqualTo(1592);
        assertThat(flight.series(LATITUDE).size()).isEqualTo(397);
        Streams.assertFirst(flight, List.of(ROLL), 0.005, -7.11);
        assertThat(flight.hasCalendarClock()).isTrue();
        assertThat(flight.series(LATITUDE).value(0))
                .isCloseTo(flight.series("ekf_latitude").value(0), within(1e-6));
        assertThat(flight.facts().get("firmware")).startsWith("1.15");
    }

    @Test
    void realOlderVersions() {
        Recording ground = Streams.real("pixhawk/px4-1.11-ground.ulg", "ulog");
        assertThat(ground.series(IAS).size()).isEqualTo(595);
        assertThat(ground.series(LATITUDE).size()).isEqualTo(32);
        Recording appended = Streams.real("pixhawk/px4-1.6-appended.ulg", "ulog");
        assertThat(appended.series(ROLL).size()).isEqualTo(306);
        assertThat(Streams.mean(appended.series(ACCEL_Z))).isCloseTo(-9.8, within(0.3));
        assertThat(appended.notes()).noneMatch(note -> note.kind() == Note.Kind.SKIPPED);
    }
}
