package io.sortie;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sortie.cli.Run;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes docs/accuracy.md from the template of that name beside this class, by running the commands that it shows.
 *
 * <p>A cell such as {@code {roll.rms METHOD=circle}} runs the last {@code sh} block above it with those variables, and
 * takes a field of that channel from {@code compare --json}. Two more fields come from the estimate's file: {@code
 * roll.sigma}, and {@code note.WORD}, the number after that word in a note. A column headed {@code $NAME} sets that
 * variable for each row, and a row that stops short takes its other cells from the row above. A block
 * that holds a {@code radar sweep} gives the columns of its table instead.
 */
public final class AccuracyBenchmark {
    private static final Path PAGE = Path.of("docs", "accuracy.md");
    private static final Pattern FIGURE = Pattern.compile("\\{(\\w+)\\.(\\w+)(?::(\\d))?([^}]*)}");
    private static final Pattern VARIABLE = Pattern.compile("\\$([A-Z_]+)");
    private static final Pattern CODE = Pattern.compile("`([^`]*)`");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private static final List<String> SWEEP_COLUMNS =
            words("solved height climb speed roll pitch alpha beta position share");

    /** Below this percentage of the reference, an RMS is shown with the share that it covers. */
    private static final double FULL_COVERAGE = 99;

    private final Path data;
    private final Path scratch;
    private final Map<List<List<String>>, Map<String, Double>> measured = new HashMap<>();

    AccuracyBenchmark(Path data, Path scratch) {
        this.data = data;
        this.scratch = scratch;
    }

    public static void main(String[] args) throws IOException {
        String data = System.getenv("SORTIE_REAL_DATA");
        if (data == null) {
            System.err.println("Set SORTIE_REAL_DATA to the folder of recordings that " + PAGE + " lists.");
            System.exit(2);
        }
        Path scratch = Files.createDirectories(Path.of("target", "accuracy"));
        try (InputStream template = AccuracyBenchmark.class.getResourceAsStream("accuracy.md")) {
            String text = new String(template.readAllBytes(), StandardCharsets.UTF_8);
            Files.writeString(PAGE, new AccuracyBenchmark(Path.of(data), scratch).fill(text));
        }
        System.out.println("Wrote " + PAGE);
    }

    String fill(String template) {
        List<String> paragraphs = new ArrayList<>();
        List<String> commands = List.of();
        for (String paragraph : template.replace("\r", "").strip().split("\n\n")) {
            if (paragraph.startsWith("```sh")) {
                commands = paragraph
                        .lines()
                        .filter(line -> line.startsWith("sortie "))
                        .toList();
            }
            paragraphs.add(paragraph.startsWith("|") ? table(paragraph.lines().toList(), commands) : paragraph);
        }
        return String.join("\n\n", paragraphs) + "\n";
    }

    private String table(List<String> lines, List<String> commands) {
        List<String> header = cells(lines.get(0));
        List<String> filled = new ArrayList<>(lines.subList(0, 2));
        List<String> row = new ArrayList<>(header);
        for (String line : lines.subList(2, lines.size())) {
            Collections.copy(row, cells(line));
            Map<String, String> variables = new HashMap<>();
            for (int column = 0; column < row.size(); column++) {
                Matcher name = VARIABLE.matcher(header.get(column));
                Matcher value = CODE.matcher(row.get(column));
                if (name.find() && value.find()) {
                    variables.put(name.group(1), value.group(1));
                }
            }
            String text = "| " + String.join(" | ", row) + " |";
            filled.add(FIGURE.matcher(text)
                    .replaceAll(figure ->
                            shown(figure, fields(commands, variables, figure.group(4)), text.contains(".coverage"))));
        }
        return String.join("\n", filled);
    }

    private static List<String> cells(String line) {
        return Stream.of(line.substring(1).split("\\|")).map(String::strip).toList();
    }

    private Map<String, Double> fields(List<String> commands, Map<String, String> ofRow, String assignments) {
        Map<String, String> variables = new HashMap<>(ofRow);
        for (String assignment : words(assignments)) {
            String[] parts = assignment.split("=", 2);
            variables.put(parts[0], parts[1]);
        }
        List<List<String>> calls =
                commands.stream().map(command -> arguments(command, variables)).toList();
        return measured.computeIfAbsent(calls, key -> key.get(0).contains("sweep") ? sweep(key.get(0)) : measure(key));
    }

    private static String shown(MatchResult figure, Map<String, Double> fields, boolean rowShowsCoverage) {
        Double value = fields.get(figure.group(1) + "." + figure.group(2));
        if (value == null) {
            throw new IllegalStateException("the commands gave no " + figure.group());
        }
        String text = Decimals.fixed(value, figure.group(3) == null ? 2 : Integer.parseInt(figure.group(3)))
                .replace('-', '−');
        double coverage = figure.group(2).equals("rms") ? fields.get(figure.group(1) + ".coverage") : 100;
        return coverage >= FULL_COVERAGE || rowShowsCoverage
                ? text
                : text + " over " + Decimals.fixed(coverage, 0) + " %";
    }

    /** What a shell would pass, but with the files of the current folder in the scratch folder. */
    private List<String> arguments(String command, Map<String, String> variables) {
        String expanded = VARIABLE.matcher(command)
                .replaceAll(name -> Matcher.quoteReplacement(
                        name.group(1).equals("DATA") ? name.group() : variables.getOrDefault(name.group(1), "")));
        return words(expanded).stream()
                .skip(1)
                .map(word -> word.matches("[\\w-]+\\.csv")
                        ? scratch.resolve(word).toString()
                        : word.replace("$DATA", data.toString()))
                .toList();
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group(word.group(1) == null ? 0 : 1))
                .toList();
    }

    /** Runs the calls, of which the last is {@code compare TRUTH ESTIMATE}, and gives each figure by its name. */
    private static Map<String, Double> measure(List<List<String>> calls) {
        Map<String, Double> fields = new HashMap<>();
        for (List<String> call : calls.subList(0, calls.size() - 1)) {
            Pattern.compile("info: .*")
                    .matcher(run(call).err())
                    .results()
                    .flatMap(note -> Pattern.compile("(\\w+) (-?\\d+\\.\\d+)")
                            .matcher(note.group())
                            .results())
                    .forEach(found -> fields.put("note." + found.group(1), Double.valueOf(found.group(2))));
        }
        List<String> compare = calls.get(calls.size() - 1);
        Recording estimate = Recordings.open(Path.of(compare.get(2)))
                .within(new Span(
                        option(compare, "--from", -Double.MAX_VALUE), option(compare, "--to", Double.MAX_VALUE)));
        checks(run(compare)).forEach((channel, numbers) -> {
            numbers.forEach((name, value) -> fields.put(channel + "." + name, value));
            estimate.find(channel + "_sigma").ifPresent(sigma -> fields.put(channel + ".sigma", rmsInDegrees(sigma)));
        });
        return fields;
    }

    /** The figures of a sweep over one value, such as {@code plane.height}. */
    private static Map<String, Double> sweep(List<String> call) {
        Map<String, Double> fields = new HashMap<>();
        run(call)
                .out()
                .lines()
                .map(AccuracyBenchmark::words)
                .filter(row ->
                        row.size() == 2 + SWEEP_COLUMNS.size() && row.get(1).matches("plane|corrected"))
                .forEach(row -> IntStream.range(0, SWEEP_COLUMNS.size())
                        .forEach(i ->
                                fields.put(row.get(1) + "." + SWEEP_COLUMNS.get(i), Double.valueOf(row.get(2 + i)))));
        return fields;
    }

    private static Run run(List<String> call) {
        Run run = Run.sortie(call.toArray());
        if (run.status() > 1) {
            throw new IllegalStateException(call + ": " + run.err());
        }
        return run;
    }

    /** The numbers of each check, by the name of its channel in the estimate. */
    private static Map<String, Map<String, Double>> checks(Run compare) {
        Map<String, Map<String, Double>> checks = new HashMap<>();
        Map<String, Double> numbers = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(compare.out())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    numbers = new HashMap<>();
                } else if (token.isNumeric()) {
                    numbers.put(json.currentName(), json.getDoubleValue());
                } else if (token == JsonToken.VALUE_STRING && "name".equals(json.currentName())) {
                    // "estimate.roll", or "estimate inclination"
                    checks.put(json.getText().replaceFirst("^estimate.", ""), numbers);
                }
            }
            return checks;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double option(List<String> call, String name, double otherwise) {
        return call.contains(name) ? Double.parseDouble(call.get(call.indexOf(name) + 1)) : otherwise;
    }

    private static double rmsInDegrees(Series angle) {
        return Math.toDegrees(Math.sqrt(
                Arrays.stream(angle.values()).map(x -> x * x).average().orElseThrow()));
    }
}
