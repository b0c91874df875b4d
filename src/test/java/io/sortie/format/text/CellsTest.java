package io.sortie.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.opencsv.CSVParserBuilder;
import io.sortie.data.Units;
import io.sortie.format.text.Dialect.DecimalMark;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    @Property(seed = "11", tries = 2000)
    void theBytePathAgreesWithOpenCsvAndTheJdk(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        char delimiter = ",;\t|".charAt(random.nextInt(4));
        boolean comma = delimiter != ',' && random.nextBoolean();
        String line = Stream.generate(() -> cell(random))
                .limit(2 + random.nextInt(30))
                .map(cell -> comma ? cell.replace('.', ',') : cell)
                .collect(Collectors.joining(String.valueOf(delimiter)));
        String[] expected =
                new CSVParserBuilder().withSeparator(delimiter).build().parseLine(line);

        Cells cells = cells(line, new Dialect(delimiter, comma ? DecimalMark.COMMA : DecimalMark.POINT));

        assertThat(cells.texts())
                .isEqualTo(Stream.of(expected).map(String::strip).toList());
        for (int column = 0; column < expected.length; column++) {
            assertThat(Double.valueOf(cells.number(column)))
                    .as(expected[column])
                    .isEqualTo(Double.valueOf(jdk(expected[column].replace(',', '.'))));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            +-2.30      | POINT  | -2.3
            −1.5        | POINT  | -1.5
            (1.5)       | POINT  | -1.5
            1.5-        | POINT  | -1.5
            １２        | POINT  | 12
            1.5D+02     | POINT  | 150
            1,234.5     | POINT  | 1234.5
            1,234       | POINT  | 1234
            1.234       | POINT  | 1.234
            1'234.5     | POINT  | 1234.5
            1 234,5     | COMMA  | 1234.5
            1.234,5     | COMMA  | 1234.5
            1.234       | COMMA  | 1234
            1,234       | COMMA  | 1.234
            6,028E1     | COMMA  | 60.28
            1,234       | EITHER | 1.234
            "2.5"       | POINT  | 2.5
            TRUE        | POINT  | 1
            """)
    void readsNumbersAsPeopleSpellThem(String cell, DecimalMark mark, double value) {
        assertThat(cells(cell, new Dialect(';', mark)).number(0)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.2.3", "5f", "0x10", "12 5", "e5", "1e", "--1", "2024-01-31", "10:15", "Infinity", "."})
    void readsNoNumberIntoOtherText(String cell) {
        assertThat(cells(cell, new Dialect(';', DecimalMark.POINT)).number(0)).isNaN();
    }

    @Test
    void takesOnlyTheColumnsOwnUnitAfterANumber() {
        Cells cells = cells("9.5 m/s2;90 kt", new Dialect(';', DecimalMark.POINT));
        assertThat(cells.number(0, Units.METRE_PER_SECOND_SQUARED)).isEqualTo(9.5);
        assertThat(cells.number(1, Units.METRE_PER_SECOND)).isNaN();
    }

    @Test
    void readsPositionsWithAHemisphere() {
        Cells cells = cells("52.5 N;W4°15';33°51'36″S;N52S", new Dialect(';', DecimalMark.POINT));
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(column -> cells.number(column, Units.DEGREE))
                        .toArray())
                .containsExactly(new double[] {52.5, -4.25, -33.86}, within(1e-12));
        assertThat(cells.number(3, Units.DEGREE)).isNaN();
    }

    private static Cells cells(String text, Dialect dialect) {
        List<Cells> rows = new ArrayList<>();
        LineSplitter.split(text.getBytes(StandardCharsets.UTF_8), line -> rows.add(Cells.of(line, dialect)));
        return rows.get(0);
    }

    private static String cell(Random random) {
        String number = List.of("", "-", "+").get(random.nextInt(3))
                + digits(random)
                + (random.nextBoolean() ? "." + digits(random) : "");
        return switch (random.nextInt(40)) {
            case 0, 1 -> "";
            case 2, 3 -> "word";
            case 4, 5, 6 -> "  " + number + " ".repeat(random.nextInt(2));
            case 7, 8, 9, 10 -> number + "e" + (random.nextInt(80) - 40);
            case 11 -> '"' + number + '"';
            default -> number;
        };
    }

    private static String digits(Random random) {
        return random.ints(random.nextInt(13), 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    }

    private static double jdk(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
