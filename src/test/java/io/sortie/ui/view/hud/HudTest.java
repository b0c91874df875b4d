package io.sortie.ui.view.hud;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static io.sortie.ui.view.States.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import io.sortie.data.UnitSystem;
import io.sortie.format.OutputFile;
import io.sortie.geometry.Rotation;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.States;
import io.sortie.ui.view.hud.HudSettings.Mark;
import io.sortie.ui.view.hud.HudSettings.Mode;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HudTest {
    private static final Color AMBER = new Color(0xffc043);

    /** 42.5 % of 540. */
    private static final double REST = 229.5;

    @Test
    void sixDegreesOfPitchSpan250Pixels() {
        HudGeometry level = new HudGeometry(0, 0, Rotation.IDENTITY, 42.5);
        assertThat(level.rung(0) - level.rung(degrees(6))).isCloseTo(250.4, within(0.05));
        assertThat(level.place(0, degrees(-6)).getY() - REST).isCloseTo(250.4, within(0.05));
        assertThat(level.place(degrees(1), 0).getX() - 480).isCloseTo(41.739, within(0.001));
    }

    @Test
    void theDrawnHorizonDrops250PixelsWhenTheNoseOrTheHeadRisesSixDegrees() {
        assertThat(horizon(hud(0, 0, 0, 0, 42.5), 320)).isCloseTo(REST, within(0.2));
        assertThat(horizon(hud(0, 6, 0, 0, 42.5), 320)).isCloseTo(REST + 250.4, within(0.2));
        assertThat(horizon(hud(0, 0, 0, 6, 42.5), 320)).isCloseTo(REST + 250.4, within(0.2));
        assertThat(horizon(hud(0, 6, 0, -6, 42.5), 320)).isCloseTo(REST, within(0.2));
    }

    @Test
    void rollingTheHeadTurnsTheDrawnHorizonTheOtherWay() {
        BufferedImage headRight = hud(0, 0, 10, 0, 42.5);
        // Clockwise for the head is anticlockwise for the horizon: its right end rises, by 320 tan 10°.
        assertThat(horizon(headRight, 320) - horizon(headRight, 640)).isCloseTo(56.4, within(0.3));
        BufferedImage upright = hud(10, 0, -10, 0, 42.5);
        assertThat(horizon(upright, 320) - horizon(upright, 640)).isCloseTo(0, within(0.3));
    }

    @Test
    void calibrationMovesTheDrawnHorizon() {
        assertThat(horizon(hud(0, 0, 0, 0, 60), 320)).isCloseTo(324, within(0.2));
    }

    @Test
    void lookingRightMovesTheNoseLeft() {
        Point2D nose = new HudGeometry(degrees(30), degrees(5), Rotation.ofEuler(0, 0, degrees(4)), 42.5).nose();
        assertThat(nose.distance(480 - 4 * 41.739, REST)).isLessThan(0.01);
    }

    @Test
    void theMarkerIsDrawnWhereTheAircraftIsGoing() {
        CursorValues aircraft = States.values(
                5,
                steady(ROLL, 0),
                steady(PITCH, 0),
                steady(HEADING, 359),
                steady(TRACK, 2),
                steady(FLIGHT_PATH_ANGLE, -3));
        BufferedImage image = draw(aircraft, HudSettings.USUAL.with(Mode.CRUISE));
        Point2D wanted = new Point2D.Double(480 + 3 * 41.739, REST + 3 * 41.739);
        IntSummaryStatistics wings = States.pixels(image, Hud.ink(Theme.DARK)).stream()
                .filter(at -> at.y == (int) wanted.getY() && at.distance(wanted) < 40)
                .mapToInt(at -> at.x)
                .summaryStatistics();
        assertThat((wings.getMin() + wings.getMax() + 1) / 2.0).isCloseTo(wanted.getX(), within(1.0));
    }

    @Test
    void lookingDownAThreeDegreePathPutsTheHorizonThreeDegreesUp() {
        CursorValues approach = States.values(5, steady(ROLL, 0), steady(PITCH, 6), steady(FLIGHT_PATH_ANGLE, -3));
        Hud hud = new Hud(approach, States.nobody(), HudSettings.USUAL.with(Mode.CRUISE), UnitSystem.AVIATION, true);
        assertThat(horizon(States.picture(960, 540, 1, hud::draw), 320)).isCloseTo(REST - 3 * 41.739, within(0.2));
    }

    @Test
    void theFlightPathComesFromWhatIsRecorded() {
        FlightPath gps = FlightPath.of(States.values(
                5, steady(GROUND_SPEED, 50), steady(CLIMB_RATE, 5), steady(TRACK, 90), steady(HEADING_MAGNETIC, 80)));
        assertThat(gps.climb()).isCloseTo(degrees(5.7106), within(1e-5));
        assertThat(gps.drift()).as("a magnetic heading gives no drift").isNaN();

        FlightPath vanes = FlightPath.of(States.values(5, steady(ROLL, 0), steady(PITCH, 8), steady(ALPHA, 5)));
        assertThat(vanes.climb()).isCloseTo(degrees(3), within(1e-9));
        assertThat(vanes.throughAir()).isTrue();
    }

    @Test
    void staleDataIsFlaggedAndItsSymbolsGo() {
        Series[] flight = {
            steady(ROLL, 0),
            steady(PITCH, 0),
            steady(HEADING, 90),
            steady(TRACK, 90),
            steady(FLIGHT_PATH_ANGLE, 0),
            steady(IAS, 40),
            steady(ALTITUDE, 900),
            steady(ALPHA, 4)
        };
        assertThat(States.pixels(draw(States.values(10, flight), HudSettings.USUAL), AMBER))
                .isEmpty();
        BufferedImage stale = draw(States.values(11, flight), HudSettings.USUAL);
        assertThat(States.pixels(stale, AMBER)).isNotEmpty();
        assertThat(States.pixels(stale, Hud.ink(Theme.DARK)))
                .as("only the tapes' names are left")
                .allMatch(at -> at.y < 110);
    }

    @Test
    void settingsSurviveTheirFile(@TempDir Path folder) {
        HudSettings changed = new HudSettings(Mode.LANDING, 47.5, HudSettings.angles(mark -> mark.usualDegrees + 0.5));
        changed.write(folder.resolve("hud.toml"));
        assertThat(HudSettings.read(folder.resolve("hud.toml"))).isEqualTo(changed);
    }

    @Test
    void aFirstVersionFileIsReadAndABadOneExplained(@TempDir Path folder) {
        Path file = folder.resolve("hud.toml");
        OutputFile.write(file, "version = 1\nmode = \"cruise\"\n[alpha]\nbest-range = 9\n");
        HudSettings read = HudSettings.read(file);
        assertThat(read.mode()).isEqualTo(Mode.CRUISE);
        assertThat(read.angle(Mark.BEST_RANGE)).isCloseTo(degrees(9), within(1e-12));
        assertThat(read.angle(Mark.STALL_ABOVE)).isCloseTo(degrees(17), within(1e-12));

        OutputFile.write(file, "[alpha]\nstall-above = 3\n");
        assertThatThrownBy(() -> HudSettings.read(file))
                .hasMessageContaining("hud.toml:1")
                .hasMessageContaining("must rise");
        OutputFile.write(file, "version = 2\n");
        assertThatThrownBy(() -> HudSettings.read(file)).isInstanceOf(BadInputException.class);
    }

    private static BufferedImage hud(double roll, double pitch, double headRoll, double headPitch, double horizon) {
        CursorValues values = States.values(
                5,
                steady(ROLL, roll),
                steady(PITCH, pitch),
                steady(HEAD_ROLL, headRoll),
                steady(HEAD_PITCH, headPitch),
                steady(HEAD_YAW, 0));
        HudSettings settings = new HudSettings(Mode.CRUISE, horizon, HudSettings.USUAL.angles());
        return States.picture(960, 540, 1, new Hud(values, values, settings, UnitSystem.AVIATION, false)::draw);
    }

    private static BufferedImage draw(CursorValues aircraft, HudSettings settings) {
        return States.picture(
                960, 540, 1, new Hud(aircraft, States.nobody(), settings, UnitSystem.AVIATION, false)::draw);
    }

    /** The centre of the green in one column of pixels, clear of the heading tape and the captions. */
    private static double horizon(BufferedImage image, int x) {
        double sum = 0;
        double moment = 0;
        for (int y = 80; y < 505; y++) {
            int green = Math.max(0, new Color(image.getRGB(x, y)).getGreen() - 30);
            sum += green;
            moment += green * (y + 0.5);
        }
        return moment / sum;
    }
}
