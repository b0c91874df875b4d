package io.sortie.chart;

import io.sortie.data.Event;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;

/** Test points, remarks and alarms: named in a lane above the plots, and carried down through each. */
final class EventMarks {
    private EventMarks() {}

    static void shade(Graphics2D g, Figure figure, PlotArea area) {
        g.setPaint(figure.theme().tint(figure.theme().colour(0), 0.05));
        for (Event event : visible(figure)) {
            // A point that fills the view would only darken it.
            boolean fillsView = event.span().start() <= area.span().start()
                    && event.span().end() >= area.span().end();
            if (event.kind() == Event.Kind.POINT && !fillsView) {
                g.fill(extent(event, area, area.top(), area.height()));
            }
        }
    }

    static void rule(Graphics2D g, Figure figure, PlotArea area) {
        g.setStroke(figure.theme().guide());
        for (Event event : visible(figure)) {
            if (event.kind() != Event.Kind.POINT) {
                g.setPaint(
                        event.kind() == Event.Kind.ALARM
                                ? figure.theme().exceedance()
                                : figure.theme().muted());
                double x = area.x(event.span().start());
                g.draw(new Line2D.Double(x, area.top(), x, area.bottom()));
            }
        }
    }

    /** Each name has the room up to the next event, and is cut short to fit. */
    static void name(Graphics2D g, Figure figure, PlotArea area, double top, double height) {
        Theme theme = figure.theme();
        // Alarms come often and have long texts, so they are only a line under the names.
        List<Event> events = visible(figure).stream()
                .filter(event -> event.kind() != Event.Kind.ALARM)
                .toList();
        for (Event event : events) {
            Rectangle2D box = extent(event, area, top, height);
            g.setPaint(event.kind() == Event.Kind.POINT ? theme.tint(theme.colour(0), 0.22) : theme.muted());
            g.fill(new Rectangle2D.Double(
                    box.getX(), top, Math.max(box.getWidth() - height / 12, height / 10), height));
        }
        g.setPaint(theme.exceedance());
        visible(figure).stream()
                .filter(event -> event.kind() == Event.Kind.ALARM)
                .forEach(alarm -> g.fill(extent(alarm, area, top + 0.88 * height, 0.12 * height)));
        g.setPaint(theme.text());
        for (int i = 0; i < events.size(); i++) {
            double left = extent(events.get(i), area, top, height).getX() + height / 4;
            double right = i + 1 < events.size()
                    ? extent(events.get(i + 1), area, top, height).getX()
                    : area.right();
            Captions.write(g, Captions.fitted(g, events.get(i).text(), right - left - 2), left, top + height / 2);
        }
    }

    private static List<Event> visible(Figure figure) {
        return figure.events().stream()
                .filter(event -> event.span().intersection(figure.span()).isPresent())
                .sorted(Comparator.comparingDouble(event -> event.span().start()))
                .toList();
    }

    private static Rectangle2D extent(Event event, PlotArea area, double top, double height) {
        double left = Math.max(area.left(), area.x(event.span().start()));
        return new Rectangle2D.Double(
                left, top, Math.min(area.right(), area.x(event.span().end())) - left, height);
    }
}
