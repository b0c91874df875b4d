package io.sortie.card;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.analysis;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.TAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.card.resolve.RecordedStages;
import io.sortie.card.resolve.Resolver;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.format.OutputFile;
import io.sortie.format.Recordings;
import io.sortie.report.ErrorTables;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import io.sortie.report.table.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was judged is in sight: the condition, the span, the clock, and the unit of every number. */
class ScopeTest {
    /** Its clock starts at 50 s, and its altitude is the time on that clock. */
    private static final List<Series> FLIGHT =
            List.of(sampled(ALTITUDE, 50, 140, 10, time -> time), sampled(IAS, 50, 140, 10, time -> time));

    private static final String POINT =
            "[[point]]; name = 'P'; start = %d; end = %d; [[point.check]]; channel = 'a.altitude'; maximum = '1 km'";

    @TempDir
    Path folder;

    private static String printed(Analysis analysis, TableFormat format) {
        return format.text(ErrorTables.errors(analysis.results(), ReportOptions.defaults()));
    }

    @Test
    void pointsCountFromTheFirstSampleAndShowBothClocks() {
        Analysis analysis = analysis(POINT.formatted(55, 80), FLIGHT, List.of());

        assertThat(analysis.results().get(0).remark()).isEqualTo("it ran from 0.105 to 0.13 km");
        assertThat(printed(analysis, TableFormat.PLAIN))
                .contains("P, 55.0 to 80.0 s elapsed (105.0 to 130.0 s on the source's clock)");
    }

    @Test
    void theSourcesOwnClockServesPointsAndNotesAndIsSaved() {
        Analysis analysis = analysis(
                "clock = 'source'; " + POINT.formatted(55, 80) + "; [[note]]; at = 60; text = 'N'", FLIGHT, List.of());

        assertThat(analysis.events()).extracting(Event::span).containsExactly(new Span(55, 80), new Span(60, 60));
        assertThat(Cards.parse(Cards.text(analysis.card(), folder.resolve("c.toml")), folder.resolve("c.toml"))
                        .clock())
                .isEqualTo(Card.Clock.SOURCE);
    }

    @Test
    void aPointThatFitsOnlyTheOtherClockSaysSo() {
        Analysis elapsed = analysis(POINT.formatted(110, 135), FLIGHT, List.of());
        Analysis own = analysis("clock = 'source'; " + POINT.formatted(10, 60), FLIGHT, List.of());

        assertThat(elapsed.results().get(0).remark()).contains("set clock = \"source\"");
        assertThat(own.warnings(UnitSystem.SI))
                .singleElement()
                .asString()
                .startsWith("P: ")
                .contains("set clock = \"elapsed\"");
    }

    @Test
    void theAttasPointIsWhereInfoShowsIt() {
        Recording attas = Recordings.open(Needs.realData("das/attas-aileron-rudder.csv"));
        String point = "[[point]]; name = 'P'; start = 55; end = 80; [[point.check]]; channel = 'a.roll'; target = 0";

        assertThat(analysis("clock = 'source'; " + point, attas.allSeries(), List.of())
                        .points()
                        .get(0)
                        .span())
                .isEqualTo(new Span(55, 80));
        assertThat(printed(analysis(point, attas.allSeries(), List.of()), TableFormat.LATEX))
                .contains("105.1 to 130.1 s on the source");
    }

    @Test
    void everyTableOfResultsStatesTheCondition() throws IOException {
        Analysis analysis = analysis(
                "[[check]]; truth = 'a.ias'; estimate = ['b.ias', 'b.tas']; when = 'a.ias > 50 kt'; [[point]]; name = 'P'; start = 5; end = 50",
                FLIGHT,
                List.of(FLIGHT.get(1), FLIGHT.get(1).as(TAS)));

        Report.of(analysis, ReportOptions.defaults()).write(folder, Progress.NONE);

        for (String table : List.of("errors", "summary", "ranking", "rms-a-ias")) {
            assertThat(folder.resolve("tables/" + table + ".csv")).content().contains("a.ias > 50 kt");
            assertThat(Files.readString(folder.resolve("tables/" + table + ".md")))
                    .contains("50 kt");
            assertThat(Files.readString(folder.resolve("tables/" + table + ".tex")))
                    .contains("50 kt");
        }
    }

    @Test
    void aBareNumberKeepsItsMeaningAndIsShownWithItsUnit() {
        Analysis analysis = analysis(
                "[[check]]; channel = 'a.ias'; maximum = 100; when = 'a.altitude > 60 and a.ias > 0'",
                FLIGHT,
                List.of());

        assertThat(analysis.results().get(0).statistics().max()).isCloseTo(40, within(1e-9));
        assertThat(printed(analysis, TableFormat.PLAIN))
                .contains("at most 100 m/s", "when a.altitude > 60 m and a.ias > 0 m/s");
        assertThat(analysis.warnings(UnitSystem.AVIATION))
                .satisfiesExactly(
                        maximum -> assertThat(maximum)
                                .contains(
                                        "maximum = 100 has no unit, so it is 100 m/s, which is 194.4 kt; it is shown in kt"),
                        when -> assertThat(when).contains("60 has no unit, so it is 60 m, which is 196.9 ft"));
        assertThat(analysis.warnings(UnitSystem.SI)).isEmpty();
    }

    @Test
    void aBareNumberIsWarnedOfWhereTheFileHasAnotherUnit() {
        OutputFile.write(folder.resolve("a.csv"), "time [s],roll [rad]\n0,0.1\n1,0.2\n");
        OutputFile.write(
                folder.resolve("c.toml"), "[source.a]\nfile = 'a.csv'\n[[check]]\nchannel = 'a.roll'\nmaximum = 0.5\n");

        assertThat(Analysis.run(Cards.read(folder.resolve("c.toml"))).warnings(UnitSystem.SI))
                .singleElement()
                .asString()
                .contains("it is 0.5 deg", "a.roll is recorded in rad");
    }

    @Test
    void anEstimateWithNoAnswerIsNotPassedOver() {
        List<Series> parked =
                List.of(sampled(GROUND_SPEED, 0, 60, 1, time -> 0), sampled(Channels.TRACK, 0, 60, 1, time -> 0));

        assertThat(analysis("[estimate.bank]; estimator = 'gps-bank'; source = 'a'", parked, List.of())
                        .warnings(UnitSystem.SI))
                .singleElement()
                .asString()
                .startsWith("bank has no valid answer anywhere");
    }

    @Test
    void anAutomaticEstimatorThatRefusesIsNamedWithItsReason() {
        Card card = Card.titled("").with(Source.named("a")).with(Estimate.of("bank", "gps-bank", "a"));
        Resolver resolver =
                new Resolver(card, new RecordedStages(Map.of("a", Recording.of("a", FLIGHT)), Progress.NONE));
        List<String> leftOut = new ArrayList<>();

        assertThat(resolver.answered(output -> true, leftOut::add).estimates()).isEmpty();
        assertThat(leftOut)
                .singleElement()
                .asString()
                .startsWith("bank was left out: ")
                .contains("needs");
    }
}
