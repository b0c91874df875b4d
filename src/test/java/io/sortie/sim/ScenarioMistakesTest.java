package io.sortie.sim;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioMistakesTest {
    /** In each scenario ';' ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            version = 2                                              | 1 | upgrade Sortie
            [wnd]                                                    | 1 | did you mean 'wind'?
            seed = 1.5                                               | 1 | whole number
            [start]                                                  | 1 | nothing to fly
            [start];speed = 30;[[leg]];duration = 1                  | 1 | stalls below
            [start];speed = 0;altitude = 3000                        | 3 | on it with speed = 0
            [start];time = 2024-06-01T10:00:00                       | 2 | with a zone
            [wind];turbulence = "moderat"                            | 2 | did you mean 'moderate'?
            [wind];speed = "5 ft"                                    | 2 | wrong kind of unit
            [wind];speed = nan                                       | 2 | not a value
            [[leg]];duration = 1;[[leg]];duraton = 5                 | 4 | did you mean 'duration'?
            [[leg]];duration = 1;[[leg]];bank = 20                   | 3 | never ends
            [[leg]];duration = 1;bank = 95                           | 3 | give -75 to 75 deg
            [[leg]];turn = 90;heading = 10                           | 1 | only one of
            [[leg]];turn = 90;bank = 0                               | 3 | no turn is made
            [[leg]];kind = "lands"                                   | 2 | did you mean 'land'?
            [[leg]];kind = "takeoff"                                 | 2 | in the air here
            [[leg]];kind = "land";bank = 5                           | 3 | unknown key 'bank'
            [[leg]];kind = "land";[[leg]];duration = 5               | 3 | on the ground here
            [[leg]];duration = 5;amplitude = 2                       | 3 | add doublet
            [[leg]];duration = 5;speed = 80;alpha = 4                | 4 | only one of the two
            [[leg]];duration = 600;climb = -1000                     | 1 | hits the ground
            [[leg]];duration = 60;speed = 60;bank = 60               | 1 | would stall
            [start];speed = 200;[[leg]];duration = 60;bank = 75;sideslip = 15;speed = 300;climb = -500 | 3 | loses control
            [[leg]];kind = "land";north = 1000                       | 1 | cannot land on that spot
            [[leg]];duration = 1;[device.a]                          | 3 | has no sensor
            [[leg]];duration = 1;[device.a.gsp]                      | 3 | did you mean 'gps'?
            [[leg]];duration = 1;[device.a.gps];latncy = 1           | 4 | did you mean 'latency'?
            [[leg]];duration = 1;[device.a.gps];outage = [5, 2]      | 4 | must end after
            [[leg]];duration = 1;[device.a.imu];gyro_bias = 1        | 4 | list of 3 values
            [[leg]];duration = 1;[device.a.truth];channels = ["rol"] | 4 | did you mean 'roll'?
            [[leg]];duration = 1;[device.a.truth];[device.a.gps]     | 4 | both truth and gps give 'latitude'
            [[leg]];duration = 1;[device.a];format = "cvs"           | 4 | did you mean 'csv'?
            [[leg]];duration = 1;[device.a];on = "head"              | 4 | add a [head] table
            [head];[[leg]];duration = 1;[device.a];on = "head";position = [1, 0, 0] | 6 | give 'seat' and 'neck'
            [[leg]];duration = 1;[device.a];file = "../a.csv"        | 4 | not a plain file name
            [[leg]];duration = 1;[device.a];file = "a.zip"           | 4 | end the name in .gz
            [[leg]];duration = 1;[device."/tmp/a".gps]               | 3 | not a plain file name
            [[leg]];duration = 1;[device.a.gps];[device.A.gps]       | 4 | written twice
            """)
    void aMistakeGivesItsLineAndTheCure(String scenario, int line, String advice) {
        assertThatThrownBy(() -> Flown.fly(scenario.replace(';', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("test.toml:" + line + ": ")
                .hasMessageContaining(advice);
    }
}
