package io.sortie.ui.view.instrument;

import io.sortie.ui.view.BaseView;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Picture;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;

/** An instrument in one window: its picture, under a notice that takes room only while the picture is not live. */
final class Face extends BorderPane {
    /** The notice grows with the instrument, and its longest wording fits in this many ems. */
    private static final double NOTICE_EMS = 28;

    final Picture picture = new Picture();

    /** What it was last given to draw. */
    List<?> subject = List.of();

    private final Label notice = Nodes.label("", "not-live");

    Face(String id, String title) {
        picture.setId(id);
        picture.setAccessibleText(title);
        notice.setId(id + "-not-live");
        notice.setMinWidth(0);
        notice.setMaxWidth(Double.MAX_VALUE);
        notice.styleProperty()
                .bind(widthProperty()
                        .map(width ->
                                "-fx-font-size: " + (int) Canvas.clamp(width.doubleValue() / NOTICE_EMS, 11, 26)));
        Nodes.hideWhileEmpty(notice);
        getStylesheets().add(BaseView.STYLES);
        setMinSize(0, 0);
        setCenter(picture);
        setTop(notice);
    }

    /** Empty text takes the notice away. */
    void warn(String notLive) {
        notice.setText(notLive);
    }
}
