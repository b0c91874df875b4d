package io.sortie;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sortie.data.Version;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("geometry", "data"),
            List.of("signal", "format"),
            List.of("link", "radar", "plausibility"),
            List.of("estimate", "sim", "compare", "reduce"),
            List.of("card"),
            List.of("chart", "live"),
            List.of("report"),
            List.of("ui"),
            List.of("cli"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPath(Path.of(URI.create(Version.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString())));

    @Test
    void aPackageImportsOnlyFromRowsAboveItsOwn() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String own : ROWS.get(row)) {
                Stream<String> forbidden = ROWS.subList(row, ROWS.size()).stream()
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(own));
                noClasses()
                        .that()
                        .resideInAPackage("io.sortie." + own + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(patterns(forbidden))
                        .allowEmptyShould(true)
                        .check(CLASSES);
            }
        }
    }

    @Test
    void everyPackageHasARow() {
        classes()
                .should()
                .resideInAnyPackage(patterns(ROWS.stream().flatMap(List::stream)))
                .check(CLASSES);
    }

    @Test
    void onlyTheWindowImportsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.sortie.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "atlantafx..")
                .check(CLASSES);
    }

    private static String[] patterns(Stream<String> packages) {
        return packages.map(name -> "io.sortie." + name + "..").toArray(String[]::new);
    }
}
