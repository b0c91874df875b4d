package io.sortie.ui.view.hud;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Latest;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.instrument.Instrument;
import io.sortie.ui.view.instrument.SourceSelector;
import io.sortie.ui.widget.Nodes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ButtonType;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The head-up display, whose settings last from run to run. */
public final class HudView extends Instrument {
    private final SourceSelector aircraft = offer(SourceSelector.of("Aircraft", Channels.ROLL, Channels.ALPHA));
    private final SourceSelector head = offer(SourceSelector.of("Head", Channels.HEAD_PITCH));
    private final Path file;
    private final Latest saving = new Latest();
    private HudSettings settings = HudSettings.USUAL;
    private boolean alongPath;

    /** Why the file could not be read. It is then left as it is. */
    private String trouble = "";

    public HudView(Path file) {
        super("hud", "HUD");
        this.file = file;
        try {
            settings = Files.exists(file) ? HudSettings.read(file) : settings;
        } catch (BadInputException unreadable) {
            trouble = unreadable.getMessage() + ". The usual settings apply, and none are saved until this file is"
                    + " mended or deleted.";
        }
    }

    @Override
    protected Consumer<Canvas> drawing(ViewState now, Picture picture) {
        Hud hud = new Hud(aircraft.values(now).withInputs(), head.values(now), settings, now.units(), alongPath);
        boolean troubled = !trouble.isEmpty();
        return canvas -> {
            hud.draw(canvas);
            if (troubled) {
                canvas.size(9).flag("SETTINGS UNREAD", 2, 9, Canvas.LEFT);
            }
        };
    }

    @Override
    protected List<MenuItem> options() {
        List<MenuItem> items = new ArrayList<>(List.of(new SeparatorMenuItem()));
        for (HudSettings.Mode mode : HudSettings.Mode.values()) {
            items.add(option(mode.label, settings.mode() == mode, () -> keep(settings.with(mode))));
        }

        items.addAll(List.of(
                new SeparatorMenuItem(),
                option("With no head, look along the path", alongPath, () -> alongPath = !alongPath),
                Nodes.item("Horizon and α gauge…", this::calibrate)));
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
        refresh();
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
