package io.sortie.sim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sortie.data.Version;
import org.junit.jupiter.api.Test;

class RoomsTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void theRoomsImportOneWayAndAreReachedOnlyThroughTheScenario() {
        layeredArchitecture()
                .consideringAllDependencies()
                .layer("scenario")
                .definedBy("io.sortie.sim")
                .layer("guidance")
                .definedBy("io.sortie.sim.guidance")
                .layer("sensor")
                .definedBy("io.sortie.sim.sensor")
                .layer("dynamics")
                .definedBy("io.sortie.sim.dynamics")
                .whereLayer("guidance")
                .mayOnlyBeAccessedByLayers("scenario")
                .whereLayer("sensor")
                .mayOnlyBeAccessedByLayers("scenario")
                .whereLayer("dynamics")
                .mayOnlyBeAccessedByLayers("scenario", "guidance", "sensor")
                .check(CLASSES);
    }

    @Test
    void noRoomReachesBackToTheScenario() {
        noClasses()
                .that()
                .resideInAPackage("io.sortie.sim.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.sortie.sim")
                .check(CLASSES);
    }
}
