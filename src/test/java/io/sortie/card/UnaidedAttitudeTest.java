package io.sortie.card;

import static io.sortie.Signals.sampled;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** With no card, an estimate that takes a vehicle as still is shown and not judged. */
class UnaidedAttitudeTest {
    private static final List<Channel> WORN = Stream.of(
                    Channels.HEAD_GYRO, Channels.HEAD_ACCEL, List.of(Channels.HEAD_ROLL))
            .flatMap(List::stream)
            .toList();
    private static final List<Channel> FIXED = Stream.of(Channels.GYRO, Channels.ACCEL, List.of(Channels.ROLL))
            .flatMap(List::stream)
            .toList();

    private static List<Boolean> judged(String subject, Stream<Channel> channels) {
        Recording recording = Recording.of(
                "flight",
                channels.map(channel -> sampled(channel, 0, 5, 10, time -> 0)).toList());
        return Cards.automatic(Source.bare(Path.of("flight.csv")), recording).checks().stream()
                .filter(check -> check.subject().equals(subject))
                .map(check -> check.settings().has(Check.TOLERANCE))
                .toList();
    }

    @Test
    void ahrsNeverIs() {
        assertThat(judged("ahrs.roll", FIXED.stream())).containsExactly(false);
    }

    @Test
    void headIsOnlyWithAnAirframeImu() {
        assertThat(judged("head.head_roll", WORN.stream())).containsExactly(false);
        assertThat(judged("head.head_roll", Stream.concat(WORN.stream(), FIXED.stream())))
                .containsExactly(true);
    }
}
