package io.sortie.ui;

import io.sortie.card.CheckResult;
import io.sortie.ui.live.LiveControls;
import io.sortie.ui.view.Views;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.collections.ListChangeListener;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.control.ProgressBar;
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

/** Puts the window's parts together, and runs its top bar. */
final class WorkstationController {
    @FXML
    MenuBar menus;

    @FXML
    Button open;

    @FXML
    HBox liveTools;

    @FXML
    HBox busy;

    @FXML
    Label task;

    @FXML
    ProgressBar progress;

    @FXML
    Button cancel;

    @FXML
    Button warnings;

    @FXML
    Label verdict;

    @FXML
    VBox top;

    @FXML
    Label doubts;

    @FXML
    HBox banner;

    @FXML
    Label message;

    @FXML
    Button remedy;

    @FXML
    Button dismiss;

    @FXML
    StackPane stack;

    @FXML
    BorderPane bench;

    @FXML
    SplitPane columns;

    @FXML
    SplitPane left;

    @FXML
    TabPane setup;

    @FXML
    SplitPane centre;

    @FXML
    TabPane tabs;

    @FXML
    VBox instruments;

    final Parent root = Nodes.load("workstation", this);
    final Documents documents;
    final ChartPane charts;
    final Menus commands;
    final LiveControls live;

    private final Workstation model;

    WorkstationController(Workstation model, Dialogs dialogs, Runnable quit) {
        this.model = model;
        documents = new Documents(model, dialogs);
        charts = new ChartPane(model);
        commands = new Menus(model, menus);
        live = new LiveControls(new LiveBridge(model, documents));
        liveTools.getChildren().add(live.toolbar());
        top.getChildren().add(1, live.alarms());
        CardDialogs cardDialogs = new CardDialogs(model, dialogs);
        ChoiceDialogs choices = new ChoiceDialogs(model, dialogs);
        InfoDialogs info = new InfoDialogs(model, dialogs);
        Exports exports = new Exports(model, dialogs, documents);

        ChannelsController channels = new ChannelsController(model, cardDialogs);
        EstimatesController estimates = new EstimatesController(model, dialogs, cardDialogs);
        Tab tuning = new Tab("Estimators", estimates.panel.root);
        setup.getTabs()
                .addAll(
                        new Tab("Channels", channels.root),
                        new Tab("Sources", new SourcesController(model, dialogs, documents).panel.root),
                        tuning);
        left.getItems().add(new PointsController(model, cardDialogs, choices).root);
        tabs.getTabs().add(chartTab(new ChartMenu(model, dialogs, cardDialogs, exports)));
        Tab report = new ReportController(model, exports).tab;
        tabs.getTabs().add(report);
        centre.getItems().add(new StatisticsController(model, cardDialogs, exports).root);
        bench.setBottom(new TransportController(model).root);
        Parent start = new StartController(model, documents, live::connect).root;
        stack.getChildren().add(start);
        start.visibleProperty().bind(model.session.analysis.isNull());
        bench.visibleProperty().bind(model.session.analysis.isNotNull());

        hostViews(estimates.panel.body, tuning);
        boolean tall = Screen.getPrimary().getVisualBounds().getHeight() > 900;
        Dividers dividers = new Dividers(model.preferences.layout);
        BooleanProperty sidePanel = dividers.keep("side panel", columns, left, 256);
        BooleanProperty instrumentColumn = dividers.keep("instruments", columns, instruments, tall ? 310 : 270);
        dividers.keep("points", left, (Region) left.getItems().get(1), tall ? 300 : 200);
        BooleanProperty statistics =
                dividers.keep("statistics", centre, (Region) centre.getItems().get(1), tall ? 204 : 154);
        Changes.nowAndOn(() -> statistics.set(!report.isSelected()), report.selectedProperty());
        commands.addFile(documents, exports, quit);
        commands.addEdit(cardDialogs, choices, exports);
        commands.addView(
                choices,
                () -> {
                    sidePanel.set(true);
                    setup.getSelectionModel().selectFirst();
                    channels.search.requestFocus();
                },
                sidePanel,
                instrumentColumn);
        commands.addReplay();
        commands.add("_Live", live.menuItems().toArray(javafx.scene.control.MenuItem[]::new));
        commands.addHelp(info);
        runTopBar(info);
        Changes.after(charts::requestFocus, model.session.opened);
    }

    private void hostViews(VBox form, Tab tuning) {
        HostedViews views = new HostedViews(model);
        views.addTabs(tabs, Views.tabs(model));
        views.addInstruments(instruments, Views.instruments(model));
        views.addUnder(form, tuning.selectedProperty(), Views.tuning(model));
        views.start();
    }

    private Tab chartTab(ChartMenu menu) {
        new ChartGestures(charts, model.viewport).install();
        new ChartDrops(charts, model).install();
        menu.install(charts);
        ScrollPane scroll = new ScrollPane(charts);
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        Tab tab = new Tab("Charts", scroll);
        charts.visibleProperty().bind(tab.selectedProperty());
        model.panes.list.addListener((ListChangeListener<Pane>) change -> {
            if (change.next() && change.wasAdded() && !change.wasRemoved()) {
                tabs.getSelectionModel().select(tab);
                scroll.setVvalue(
                        (double) change.getFrom() / Math.max(1, change.getList().size() - 1));
            }
        });
        return tab;
    }

    private void runTopBar(InfoDialogs info) {
        Jobs jobs = model.jobs;
        Nodes.onPress(open, documents::chooseAndOpen);
        Nodes.onPress(cancel, jobs::cancel);
        Nodes.onPress(dismiss, jobs::dismiss);
        Nodes.onPress(warnings, info::notes);
        Nodes.onPress(remedy, () -> jobs.message.get().remedy().run());
        task.textProperty().bind(jobs.task);
        // An indeterminate bar animates even while it is hidden.
        progress.progressProperty()
                .bind(Bindings.when(jobs.task.isEmpty()).then(0.0).otherwise(jobs.fraction));
        Changes.showWhile(busy, jobs.task.isNotEmpty());
        Changes.showWhile(doubts, doubts.textProperty().isNotEmpty());
        doubts.setOnMouseClicked(click -> info.notes());
        Changes.showWhile(banner, message.textProperty().isNotEmpty());
        Changes.showWhile(remedy, remedy.textProperty().isNotEmpty());
        Changes.showWhile(warnings, model.session.analysis.isNotNull());
        Changes.nowAndOn(
                () -> {
                    message.setText(jobs.message.get().text());
                    remedy.setText(jobs.message.get().action());
                    banner.pseudoClassStateChanged(
                            Nodes.PROBLEM, jobs.message.get().problem());
                },
                jobs.message);

        Changes.after(this::summarise, model.session.analysis);
    }

    private void summarise() {
        Nodes.showTally(
                verdict,
                model.session.current().stream()
                        .flatMap(analysis -> analysis.results().stream())
                        .map(CheckResult::verdict)
                        .toList());
        doubts.setText(model.session.current().map(Cautions::ofRecordings).orElse(""));
        model.session.current().ifPresent(analysis -> {
            long count = InfoDialogs.warningCount(analysis);
            warnings.setText(count == 0 ? "Import notes" : Readings.count(count, "import warning"));
            warnings.pseudoClassStateChanged(Nodes.PROBLEM, count > 0);
        });
    }
}
