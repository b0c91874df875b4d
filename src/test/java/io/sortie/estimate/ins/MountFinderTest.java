package io.sortie.estimate.ins;

import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.fusion.Errors;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.format.Mount;
import io.sortie.geometry.Rotation;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class MountFinderTest {
    private static final Recording FLIGHT = MadeFlight.manoeuvring(150, 50);

    private static Mount found(Recording body) {
        return Mount.parse(Objects.requireNonNull(body.facts().get("mount")));
    }

    @Property(tries = 5, seed = "7", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void findsAnyMounting(@ForAll long seed) {
        Random random = new Random(seed);
        Rotation mounting = new Rotation(
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        Recording body = MountFinder.apply(
                MadePhone.with(made -> made.sensorToBody = mounting).record(FLIGHT));
        assertThat(found(body).sensorToBody().angleTo(mounting)).isLessThan(degrees(2.5));
        assertThat(Errors.after(0, FLIGHT, Ins.withDefaults().estimate(body)).rms(ROLL))
                .isLessThan(1);
    }

    @Test
    void saysWhatItFoundAndAssumed() {
        Rotation portrait = Mount.parse("portrait").sensorToBody();
        Recording body = MountFinder.apply(
                MadePhone.with(made -> made.sensorToBody = portrait).record(MadeFlight.fromRest(30, 200, 50)));
        assertThat(body.notes().get(0).text()).contains("--mount=" + found(body), "deg from portrait");
        assertThat(body.notes())
                .filteredOn(note -> note.kind() == Note.Kind.ASSUMED)
                .extracting(Note::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("level flight"),
                        text -> assertThat(text).contains("no sideslip"));
    }

    @Test
    void refusesWhereTheRecordingCannotTell() {
        Map<String, Recording> byReason = Map.of(
                "which way is forward", new MadePhone().record(MadeFlight.cruising(100, 100, 50)),
                "s of motion",
                        MadePhone.with(made -> made.velocityVector = true).record(MadeFlight.fromRest(60, 50, 50)),
                "ground_speed + track",
                        FLIGHT.select(Stream.concat(Channels.GYRO.stream(), Channels.ACCEL.stream())
                                .toList()));
        byReason.forEach((reason, recording) -> assertThatThrownBy(() -> MountFinder.apply(recording))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(recording.name(), reason, "state it instead"));
    }

    @Test
    void refusesAPhoneThatWasTurnedRoundHalfway() {
        Recording flight = MadeFlight.manoeuvring(240, 50);
        Recording before =
                MadePhone.with(made -> made.imuSilent = time -> time > 118).record(flight);
        Recording after = MadePhone.with(made -> made.sensorToBody = Rotation.ofEuler(0, 0, degrees(90)))
                .record(flight);
        RecordingBuilder both = new RecordingBuilder("moved");
        for (Series series : Stream.concat(
                        before.within(new Span(0, 118)).allSeries().stream(),
                        after.within(new Span(122, 240)).allSeries().stream())
                .toList()) {
            IntStream.range(0, series.size()).forEach(i -> both.add(series.channel(), series.time(i), series.value(i)));
        }
        assertThatThrownBy(() -> MountFinder.apply(both.build())).hasMessageContaining("was moved");
    }
}
