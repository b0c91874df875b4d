package io.sortie.ui.view;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ButtonType;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The head-up display, whose settings last from run to run. */
final class HudView extends Instrument {
    private final Role aircraft;
    private final Role head;
    private final Path file;
    private final Latest saving = new Latest();
    private HudSettings settings = HudSettings.USUAL;
    private boolean alongPath;

    /** Why the file could not be read. It is then left as it is. */
    private String trouble = "";

    HudView(Path file) {
        this(file, Role.of("Aircraft", Channels.ROLL, Channels.ALPHA), Role.of("Head", Channels.HEAD_PITCH));
    }

    private HudView(Path file, Role aircraft, Role head) {
        super("hud", "HUD", aircraft, head);
        this.file = file;
        this.aircraft = aircraft;
        this.head = head;
        try {
            settings = Files.exists(file) ? HudSettings.read(file) : settings;
        } catch (BadInputException unreadable) {
            trouble = unreadable.getMessage() + ". The usual settings apply, and none are saved until this file is"
                    + " mended or deleted.";
        }
    }

    @Override
    Consumer<Pen> drawing(ViewState now, Picture picture) {
        String flown = aircraft.name(now);
        String seen = head.name(now);
        HudSettings shown = settings;
        boolean following = alongPath;
        boolean troubled = !trouble.isEmpty();
        return pen -> {
            new Hud(Feed.of(now, flown).withInputs(), Feed.of(now, seen), shown, now.units(), following).draw(pen);
            if (troubled) {
                pen.size(9).flag("SETTINGS UNREAD", 2, 9, Pen.LEFT);
            }
        };
    }

    @Override
    List<MenuItem> options() {
        List<MenuItem> items = new ArrayList<>(List.of(new SeparatorMenuItem()));
        for (HudSettings.Mode mode : HudSettings.Mode.values()) {
            items.add(option(mode.label, settings.mode() == mode, () -> keep(settings.with(mode))));
        }
        MenuItem calibrate = new MenuItem("Horizon and α gauge…");
        calibrate.setOnAction(event -> calibrate());
        items.addAll(List.of(
                new SeparatorMenuItem(),
                option("With no head, look along the path", alongPath, () -> alongPath = !alongPath),
                calibrate));
        return items;
    }

    private void calibrate() {
        HudSettings before = settings;
        HudDialog dialog = new HudDialog(before, trouble, this::preview);
        dialog.initOwner(node().getScene().getWindow());
        dialog.setOnHidden(event -> {
            if (ButtonType.OK.equals(dialog.getResult())) {
                keep(settings);
            } else {
                preview(before);
            }
        });
        dialog.show();
    }

    private void preview(HudSettings tried) {
        settings = tried;
        redraw();
    }

    private void keep(HudSettings changed) {
        settings = changed;
        if (trouble.isEmpty()) {
            saving.run(
                    () -> {
                        changed.write(file);
                        return changed;
                    },
                    saved -> {});
        }
    }
}
