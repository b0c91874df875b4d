package io.sortie.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.RecordingBuilder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
    private final RecordingBuilder sink = new RecordingBuilder("test");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31T14:05:09.25Z",
                "2024-01-31 09:05:09.250 -0500",
                "2024-01-31T15:35:09,25+01:30",
                "2024/01/31 14:05:09.25",
                "31/01/2024 14:05:09.25",
                "1/31/24 2:05:09.25 PM",
                "31.01.2024 14:05:09:2500",
                "31 Jan 2024 14:05:09.25",
                "Wed, 31-Jan-2024 14:05:09.25 GMT",
                "January 31, 2024 14:05:09.25",
                "20240131T140509.25Z"
            })
    void readsOneInstantHoweverItIsSpelled(String text) {
        assertThat(new Timestamps(sink, List.of(text)).seconds(text)).isEqualTo(unix("2024-01-31T14:05:09Z") + 0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "12", "2024-02-30 10:00:00", "10:61:00", "climb 1 2", "2024-01-31 noon", "2024-01-jan"})
    void readsNoTimeIntoOtherText(String text) {
        assertThat(new Timestamps(sink, List.of(text)).seconds(text)).isNaN();
    }

    @Test
    void anExampleSettlesTheOrderOfDayAndMonth() {
        assertThat(new Timestamps(sink, List.of("01/31/2024", "02/01/2024")).date("02/01/2024"))
                .isEqualTo(unix("2024-02-01T00:00:00Z"));
        assertThat(sink.build().notes()).isEmpty();
    }

    @Test
    void saysSoWhenItGuessesTheOrderAndMidnightStaysOneDay() {
        Timestamps stamps = new Timestamps(sink, List.of("03/04/2024"));
        assertThat(stamps.date("03/04/2024")).isEqualTo(unix("2024-04-03T00:00:00Z"));
        assertThat(stamps.date("03/05/2024")).isEqualTo(unix("2024-04-04T00:00:00Z"));
        assertThat(sink.build().notes().toString()).contains("assumed: the date 03/04/2024 has its day first");
    }

    @Test
    void aTimeOfDayRunsOnPastMidnight() {
        Timestamps stamps = new Timestamps(sink, List.of());
        assertThat(Stream.of("23:59:59", "00:00:00", "00:00:01").map(stamps::seconds))
                .containsExactly(86_399.0, 86_400.0, 86_401.0);
    }

    @Test
    void minutesAndSecondsRunOnPastTheHour() {
        Timestamps stamps = new Timestamps(sink, List.of());
        assertThat(Stream.of("59:59.5", "00:00.0", "00:00.5").map(stamps::seconds))
                .containsExactly(3599.5, 3600.0, 3600.5);
    }

    private static double unix(String instant) {
        return (double) Instant.parse(instant).getEpochSecond();
    }
}
