package io.sortie.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sortie.card.PlotSpec;
import io.sortie.ui.model.Overlay;
import io.sortie.ui.model.PanePlot;
import io.sortie.ui.view.Latest;
import io.sortie.ui.view.Views;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the order of the window's packages, and keeps each part to the models that it uses. */
class RoomsTest {
    private static final String UI = "io.sortie.ui";
    private static final int MOST_FILES = 25;
    private static final int MOST_MODELS = 5;

    /** Each package, and those that it may use. The shell, which is {@code ui} itself, may use any. */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("model", Set.of()),
            Map.entry("widget", Set.of()),
            Map.entry("video", Set.of()),
            Map.entry("view", Set.of("widget")),
            Map.entry("view.instrument", Set.of("widget", "video", "view")),
            Map.entry("view.hud", Set.of("widget", "view", "view.instrument")),
            Map.entry("view.analysis", Set.of("model", "widget", "view")),
            Map.entry("live", Set.of("model", "widget")),
            Map.entry("dialog", Set.of("model", "widget")),
            Map.entry("chart", Set.of("model", "widget", "view", "dialog")),
            Map.entry("panel", Set.of("model", "widget", "view", "dialog", "chart")));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPath(Path.of(URI.create(Launcher.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString()))
                    .resolve("io/sortie/ui"));

    @Test
    void everyRoomHasItsPlaceInTheOrder() {
        assertThat(inRooms().map(RoomsTest::room).collect(Collectors.toSet())).isEqualTo(MAY_USE.keySet());
    }

    /** Two released types cannot move to where the order would put them: the registry of views, and a plain worker. */
    @Test
    void aRoomUsesOnlyThoseBeforeIt() {
        assertThat(inRooms()
                        .filter(type -> !type.isEquivalentTo(Views.class))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> !use.getTargetClass().isEquivalentTo(Latest.class))
                        .filter(use -> !mayUse(use.getOriginClass(), use.getTargetClass()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void onlyTheShellKnowsTheWholeWorkstation() {
        assertThat(CLASSES.get(Workstation.class).getDirectDependenciesToSelf())
                .isNotEmpty()
                .allMatch(use -> use.getOriginClass().getPackageName().equals(UI));
    }

    /** Or else a second workstation could grow in a room. */
    @Test
    void noPartIsHandedOrHoldsMoreThanAFewModels() {
        inRooms().forEach(type -> {
            Stream<JavaClass> handed =
                    type.getCodeUnits().stream().flatMap(code -> code.getRawParameterTypes().stream());
            Stream<JavaClass> held = type.getFields().stream().map(JavaField::getRawType);
            assertThat(Stream.concat(handed, held).filter(RoomsTest::isModel).distinct())
                    .as(type.getName())
                    .hasSizeLessThanOrEqualTo(MOST_MODELS);
        });
    }

    @Test
    void noPackageIsCrowded() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MOST_FILES));
    }

    private static boolean mayUse(JavaClass user, JavaClass used) {
        return !used.getPackageName().startsWith(UI)
                || room(used).equals(room(user))
                || MAY_USE.get(room(user)).contains(room(used));
    }

    /** What is in the model's room, but for the plain values that it deals in. */
    private static boolean isModel(JavaClass type) {
        return room(type).equals("model")
                && type.isTopLevelClass()
                && Stream.of(PlotSpec.class, PanePlot.class, Overlay.class).noneMatch(type::isEquivalentTo);
    }

    private static Stream<JavaClass> inRooms() {
        return CLASSES.stream().filter(type -> !type.getPackageName().equals(UI));
    }

    private static String room(JavaClass type) {
        return type.getPackageName().replace(UI + ".", "");
    }
}
