package io.sortie.ui;

import io.sortie.card.PlotSpec;
import io.sortie.ui.chart.ChartDrops;
import io.sortie.ui.chart.ChartGestures;
import io.sortie.ui.chart.ChartMenu;
import io.sortie.ui.chart.ChartPane;
import io.sortie.ui.chart.Timeline;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.dialog.ChoiceDialogs;
import io.sortie.ui.dialog.Dialogs;
import io.sortie.ui.dialog.Exports;
import io.sortie.ui.dialog.InfoDialogs;
import io.sortie.ui.dialog.OpenCommands;
import io.sortie.ui.dialog.SaveCommands;
import io.sortie.ui.live.LiveControls;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.ClockAligner;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.ReportSettings;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Statistics;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.panel.ChannelsPanel;
import io.sortie.ui.panel.EstimatesPanel;
import io.sortie.ui.panel.HostedViews;
import io.sortie.ui.panel.PointsPanel;
import io.sortie.ui.panel.ReportPanel;
import io.sortie.ui.panel.SourcesPanel;
import io.sortie.ui.panel.StartPanel;
import io.sortie.ui.panel.StatisticsPanel;
import io.sortie.ui.panel.TopBar;
import io.sortie.ui.panel.TransportPanel;
import io.sortie.ui.widget.Fxml;
import javafx.beans.property.BooleanProperty;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;

/** Puts the window's parts together, and hands each the models that it uses. */
final class WorkstationLayout {
    private final Fxml fxml = new Fxml(getClass(), "workstation");
    final Parent root = fxml.root();
    final MenuBar menuBar = fxml.get("menus");
    final SaveCommands saving;
    final OpenCommands opening;
    final ChartPane chartPane;
    final LiveControls live;
    final HostedViews views;

    private final TabPane setup = fxml.get("setup");
    private final TabPane tabs = fxml.get("tabs");
    private final SplitPane left = fxml.get("left");
    private final SplitPane centre = fxml.get("centre");

    WorkstationLayout(Workstation model, Dialogs dialogs, Runnable quit) {
        Session session = model.session;
        Selection selection = model.selection;
        Viewport viewport = model.viewport;
        Preferences preferences = model.preferences;
        Jobs jobs = model.jobs;
        Panes panes = model.charts.panes;
        CardEditor editor = model.editor;
        ClockAligner clocks = new ClockAligner(session, jobs);
        ReportSettings reporting = new ReportSettings(preferences.units);

        saving = new SaveCommands(session, jobs, dialogs);
        live = new LiveControls(new LiveFollower(model, saving::rescueWork));
        opening = new OpenCommands(session, jobs, clocks, saving, dialogs, live::attach);
        CardDialogs edits = new CardDialogs(session, selection, panes, editor, preferences, dialogs);
        ChoiceDialogs choices = new ChoiceDialogs(session, selection, preferences, jobs, dialogs);
        InfoDialogs info = new InfoDialogs(session, dialogs);
        Exports exports = new Exports(session, model.charts, reporting, jobs, dialogs);

        chartPane = new ChartPane(model.charts, viewport);
        new ChartGestures(chartPane, viewport).install();
        new ChartDrops(chartPane, session, panes, editor).install();
        new ChartMenu(viewport, panes, editor, dialogs, edits, exports).install(chartPane);

        new TopBar(fxml, session, jobs, preferences).install(info);

        ChannelsPanel channels = new ChannelsPanel(session, preferences, panes, editor, edits);
        SourcesPanel sources = new SourcesPanel(session, viewport, clocks, jobs, dialogs.files(), opening, edits);
        EstimatesPanel estimates = new EstimatesPanel(session, selection, jobs, dialogs.files(), edits);
        Tab tuning = new Tab("Estimators", estimates.root);
        setup.getTabs().addAll(new Tab("Channels", channels.root), new Tab("Sources", sources.root), tuning);
        left.getItems().add(new PointsPanel(session, selection, preferences, editor, edits, choices).root);
        Tab report = new ReportPanel(session, reporting, exports).tab;
        tabs.getTabs().addAll(chartTab(panes), report);
        Statistics figures = model.statistics;
        centre.getItems()
                .add(new StatisticsPanel(session, figures, selection, panes, preferences, edits, exports).root);
        addSurround(model);

        views = new HostedViews(session, selection, viewport, model.charts, preferences);
        views.addTabs(tabs);
        views.addInstruments(fxml.get("instruments"));
        views.addBoard(fxml.get("middle"));
        views.addUnder(estimates.body, tuning.selectedProperty());
        views.start();

        Menus menus = new Menus(model, menuBar);
        menus.addFile(opening, saving, exports, quit);
        menus.addEdit(edits, choices, exports);
        divide(new Dividers(preferences), menus, choices, channels.search, report);
        menus.addReplay();
        menus.add("_Live", live.menuItems().toArray(MenuItem[]::new));
        menus.addHelp(info);
        Listeners.after(chartPane::requestFocus, session.opened);
    }

    /** The live controls above the panels, the transport below, and the start screen in their place. */
    private void addSurround(Workstation model) {
        Session session = model.session;
        fxml.onPress("open", opening::chooseAndOpen);
        fxml.<HBox>get("liveTools").getChildren().add(live.toolbar());
        fxml.<VBox>get("top").getChildren().add(1, live.alarms());
        Timeline timeline = new Timeline(session, model.selection, model.viewport, model.charts, model.editor);
        BorderPane bench = fxml.get("bench");
        bench.setBottom(new TransportPanel(session, model.viewport, model.playback, timeline).root);
        bench.visibleProperty().bind(session.analysis.isNotNull());
        Parent start = new StartPanel(model.preferences, opening, live::connect).root;
        start.visibleProperty().bind(session.analysis.isNull());
        fxml.<StackPane>get("stack").getChildren().add(start);
    }

    /** Gives the side parts their sizes, and adds the View menu, which folds them away. */
    private void divide(Dividers dividers, Menus menus, ChoiceDialogs choices, Node search, Tab report) {
        boolean tall = Screen.getPrimary().getVisualBounds().getHeight() > 900;
        SplitPane columns = fxml.get("columns");
        BooleanProperty sidePanel = dividers.keep("side panel", columns, left, 256);
        BooleanProperty instruments = dividers.keep("instruments", columns, fxml.get("instruments"), tall ? 310 : 270);
        dividers.keep("points", left, (Region) left.getItems().get(1), tall ? 300 : 200);
        BooleanProperty statistics =
                dividers.keep("statistics", centre, (Region) centre.getItems().get(1), tall ? 204 : 154);
        report.selectedProperty().subscribe(selected -> statistics.set(!selected));
        Runnable find = () -> {
            sidePanel.set(true);
            setup.getSelectionModel().selectFirst();
            search.requestFocus();
        };
        menus.addView(choices, find, sidePanel, instruments);
    }

    /** A pane that is added is brought into sight. */
    private Tab chartTab(Panes panes) {
        ScrollPane scroll = new ScrollPane(chartPane);
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        Tab tab = new Tab("Charts", scroll);
        chartPane.visibleProperty().bind(tab.selectedProperty());
        panes.list.addListener((ListChangeListener<PlotSpec>) change -> {
            if (change.next() && change.wasAdded() && !change.wasRemoved()) {
                tabs.getSelectionModel().select(tab);
                scroll.setVvalue((double) change.getFrom() / Math.max(1, panes.list.size() - 1));
            }
        });
        return tab;
    }
}
