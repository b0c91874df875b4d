package io.sortie;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Internal;
import io.sortie.data.Version;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the classes against the lists in {@code api/}, one for each release, of the signatures that it added. */
class CompatibilityTest {
    private static final Path LISTS = Path.of("src/test/resources/io/sortie/api");

    private static final List<Class<?>> CLASSES = Signatures.classesIn(Path.of(URI.create(
            Version.class.getProtectionDomain().getCodeSource().getLocation().toString())));

    private static final SortedSet<String> PRESENT = Signatures.of(CLASSES);

    @Test
    void everyListedSignatureIsStillThere() throws IOException {
        assertThat(without(listed(), PRESENT))
                .as("signatures that programs may use; keep each, if only as a deprecated front")
                .isEmpty();
    }

    @Test
    void whateverIsPublicIsInternalOrListed() throws IOException {
        assertThat(without(PRESENT, listed()))
                .as("new signatures; mark each @Internal, or offer it for good in api/%s.txt", Version.current())
                .isEmpty();
    }

    @Test
    void aTypeThatProgramsImplementGainsNoAbstractMethod() throws IOException {
        for (Path list : lists()) {
            List<String> added = Files.readAllLines(list);
            Set<String> newTypes = added.stream()
                    .filter(line -> line.contains(": type "))
                    .map(CompatibilityTest::owner)
                    .collect(Collectors.toSet());
            assertThat(added)
                    .filteredOn(line -> line.contains(" abstract ") && !newTypes.contains(owner(line)))
                    .isEmpty();
        }
        assertThat(CLASSES.stream()
                        .filter(Signatures::isOffered)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(method -> method.isAnnotationPresent(Internal.class))
                        .map(Object::toString))
                .noneMatch(method -> method.contains("abstract "));
    }

    @Test
    void nothingOfferedNamesAnInternalType() {
        Set<String> hidden = CLASSES.stream()
                .filter(type -> !Signatures.isOffered(type))
                .map(type -> Signatures.shortened(type.getName()))
                .collect(Collectors.toSet());
        assertThat(PRESENT)
                .filteredOn(line -> Stream.of(line.split("[^\\w.$]+|\\.{3}")).anyMatch(hidden::contains))
                .isEmpty();
    }

    @Test
    void theListingTellsWhatIsOfferedFromWhatIsNot() {
        assertThat(Signatures.of(List.of(Probe.class, Probe.Hidden.class)))
                .containsExactly(
                        "Probe: new() protected",
                        "Probe: read(List<String>, double[]...) protected abstract double throws java.io.IOException",
                        "Probe: type public abstract class");
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    private static List<String> without(Set<String> all, Set<String> others) {
        return all.stream().filter(line -> !others.contains(line)).sorted().toList();
    }

    private static Set<String> listed() throws IOException {
        Set<String> lines = new HashSet<>();
        for (Path list : lists()) {
            lines.addAll(Files.readAllLines(list));
        }
        return lines;
    }

    private static List<Path> lists() throws IOException {
        try (Stream<Path> files = Files.list(LISTS)) {
            return files.toList();
        }
    }
}
