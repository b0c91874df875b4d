package io.sortie.card.resolve;

import io.sortie.card.Alignment;
import io.sortie.card.CardLines;
import io.sortie.card.Mounting;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.settings.Settings;
import io.sortie.format.Recordings;
import io.sortie.format.capture.CaptureFormat;
import io.sortie.format.capture.Manifest;
import io.sortie.plausibility.Correction;
import io.sortie.plausibility.Finding;
import io.sortie.plausibility.Plausibility;
import io.sortie.signal.ClockDrift;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads a card's files, turns them into body axes and puts them on its clock. */
final class SourceLoader {
    static final String CAPTURE = new CaptureFormat().name();

    private final RunCache cache;
    private final Progress progress;
    private final Map<String, Double> offsets = new LinkedHashMap<>();
    private final Map<String, Double> drifts = new LinkedHashMap<>();
    private final Map<String, Inspection> inspections = new LinkedHashMap<>();

    /** A recording with its drift out, and how much that was if any was taken out. */
    private record Steadied(Recording recording, OptionalDouble ppm) {
        static Steadied by(double ppm, Recording body, String how) {
            return new Steadied(
                    body.retimed(ClockDrift.correction(ppm, body.span().start()))
                            .withFact("clock drift", Decimals.fixed(ppm, 1) + " ppm" + how),
                    OptionalDouble.of(ppm));
        }

        static Steadied not(Recording body, Note why) {
            return new Steadied(body.withNotes(List.of(why)), OptionalDouble.empty());
        }
    }

    SourceLoader(RunCache cache, Progress progress) {
        this.cache = cache;
        this.progress = progress;
    }

    /** The seconds added to each source's clock so far. */
    Map<String, Double> offsets() {
        return Collections.unmodifiableMap(offsets);
    }

    /** The parts per million taken out of each source's clock so far, where any were. */
    Map<String, Double> drifts() {
        return Collections.unmodifiableMap(drifts);
    }

    /** What cannot be right in each source so far. */
    Map<String, List<Finding>> findings() {
        Map<String, List<Finding>> findings = new LinkedHashMap<>();
        inspections.forEach((name, inspection) -> findings.put(name, inspection.findings()));
        return Collections.unmodifiableMap(findings);
    }

    /** A recording that is supplied stands in for its file. */
    Recording load(Source source, @Nullable Recording supplied, Resolver resolver) {
        if (source.isVideo()) {
            // Its file is not opened, so a card runs the same without it, and without ffmpeg.
            offsets.put(source.name(), source.settings().number(Source.OFFSET));
            return Recording.of(source.name());
        }
        CardLines lines = resolver.card().lines();
        Settings settings = source.settings();
        boolean live = supplied != null && source.live().isPresent();
        Correction written = lines.at(source, "correct", source::correction);
        Recording raw = supplied != null ? supplied : lines.at(source, "file", () -> read(source));
        Recording read = cache.get(
                Recording.class,
                List.of("correct", raw, written.toString(), live),
                () -> lines.at(source, "correct", () -> correct(source, written, raw, live)));
        // A link that has sent nothing, as before its flight, has no mount to find.
        String mount = read.isEmpty() && settings.is(Source.MOUNT, "auto") ? "" : settings.text(Source.MOUNT);
        Recording body = cache.get(
                Recording.class,
                List.of("mount", read, mount),
                () -> lines.at(source, "mount", () -> Mounting.apply(mount, read)));
        inspect(source, read, body, live);
        Steadied steadied = lines.at(source, "drift", () -> steady(source, body, supplied != null, resolver));
        steadied.ppm.ifPresent(ppm -> drifts.put(source.name(), ppm));
        Recording own = steadied.recording;
        boolean auto = settings.is(Source.OFFSET, "auto");
        Optional<Alignment> found =
                auto ? lines.at(source, "offset", () -> align(source, own, resolver)) : Optional.empty();
        double offset = found.map(alignment -> alignment.offset().seconds())
                .orElseGet(() -> auto ? 0 : settings.number(Source.OFFSET));
        List<Note> told = found.map(alignment -> List.of(Note.info(alignment.toString())))
                .orElse(
                        auto && !own.isEmpty()
                                ? List.of(
                                        Note.warning("its clock is not aligned, since the first source has no samples"))
                                : List.of());
        offsets.put(source.name(), offset);
        return cache.get(
                Recording.class,
                List.of("place", own, offset, told, settings.text(Source.ROLE)),
                () -> source.placed(own, offset).withNotes(told));
    }

    private static Recording correct(Source source, Correction correction, Recording raw, boolean live) {
        if (live && correction.scalesClock()) {
            Note why = Note.warning("time is not corrected, because a link's samples are timed as they come");
            return correction.withoutClock().applyToLink(raw).withNotes(List.of(why));
        }
        boolean link = live || (source.live().isPresent() && Resolver.isCapture(raw));
        return link ? correction.applyToLink(raw) : correction.apply(raw);
    }

    private void inspect(Source source, Recording read, Recording body, boolean live) {
        Plausibility.Setup setup = new Plausibility.Setup(
                live ? source.correction().withoutClock() : source.correction(),
                Mounting.used(source.settings().text(Source.MOUNT), body),
                !source.settings().is(Source.ROLE, "head"),
                live);
        Inspection inspection = cache.get(
                Inspection.class, List.of("plausibility", body, setup.onAirframe()), () -> new Inspection(read, setup));
        inspections.put(source.name(), inspection);
        if (!live) {
            // Now, while the user waits for the file anyway. A live run asks only now and then.
            inspection.findings();
        }
    }

    private Recording read(Source source) {
        Path file = source.file()
                .orElseThrow(() -> new BadInputException("source '" + source.name()
                        + "' is live only; record it with 'sortie record', or give it a file"));
        Settings settings = source.settings();
        List<Object> key = List.of(
                "read", file, settings.text(Source.FORMAT), settings.text(Source.PROFILE), settings.text(Source.RATE));
        return cache.get(Recording.class, key, () -> open(source, file));
    }

    /** A link that stayed dead is an empty recording, so that the rest of its capture can be debriefed. */
    private Recording open(Source source, Path file) {
        try {
            return Recordings.open(file, source.readOptions().withProgress(progress));
        } catch (BadInputException unreadable) {
            if (source.live().isEmpty() || Manifest.captureAbove(file).isEmpty()) {
                throw unreadable;
            }
            return Recording.of(source.name())
                    .withFact(Recording.FORMAT, CAPTURE)
                    .withNotes(List.of(
                            Note.warning(String.valueOf(unreadable.getMessage()).replace(file + ": ", ""))));
        }
    }

    private Steadied steady(Source source, Recording body, boolean supplied, Resolver resolver) {
        Settings settings = source.settings();
        boolean auto = settings.is(Source.DRIFT, "auto");
        if (!auto && settings.number(Source.DRIFT) == 0) {
            return new Steadied(body, OptionalDouble.empty());
        }
        boolean live = supplied && source.live().isPresent();
        // In a finished capture, auto finds only what tracking has left.
        if (live || (!auto && CAPTURE.equals(body.facts().get(Recording.FORMAT)))) {
            Note why = Note.info("drift is not applied, because a link's clock is tracked as it arrives");
            return cache.get(Steadied.class, List.of("tracked", body), () -> Steadied.not(body, why));
        } else if (!auto) {
            double ppm = settings.number(Source.DRIFT);
            return cache.get(Steadied.class, List.of("drift", body, ppm), () -> Steadied.by(ppm, body, ""));
        }
        Recording reference = reference(source, "drift", resolver);
        Optional<String> channel = settings.find(Source.ALIGN);
        return cache.get(
                Steadied.class, List.of("drift", reference, body, channel), () -> findDrift(reference, body, channel));
    }

    private static Steadied findDrift(Recording reference, Recording body, Optional<String> channel) {
        StringBuilder reason = new StringBuilder();
        return Alignment.drift(reference, body, channel, reason::append)
                .map(found -> Steadied.by(
                        found.drift().ppm(),
                        body.withNotes(List.of(Note.info(found.toString()))),
                        ", found automatically"))
                .orElseGet(() -> Steadied.not(
                        body, Note.warning("the data cannot tell its clock drift, so none is taken out: " + reason)));
    }

    private static Recording reference(Source source, String key, Resolver resolver) {
        Source first = resolver.card().sources().get(0);
        if (first.equals(source)) {
            throw new BadInputException(
                    "the first source sets the clock, so its " + key + " cannot be auto; put the reference first");
        }
        return resolver.recording(first.name());
    }

    /** Empty where either is a link that has sent nothing. */
    private Optional<Alignment> align(Source source, Recording own, Resolver resolver) {
        Recording reference = reference(source, "offset", resolver);
        if (reference.isEmpty() || own.isEmpty()) {
            return Optional.empty();
        }
        Optional<String> channel = source.settings().find(Source.ALIGN);
        return Optional.of(cache.get(
                Alignment.class,
                List.of("align", reference, own, channel),
                () -> Alignment.find(reference, own, channel)));
    }
}
