package io.sortie.format;

import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.plugin.Plugin;
import java.util.Objects;
import java.util.Optional;

/** A plug-in's format, whose faults name its jar. So does what it reads, in a fact. */
class PluginFormat extends NamedFormat {
    final Plugin plugin;
    private final Format own;
    private final Optional<Encoder> encoder;

    private PluginFormat(Plugin plugin, Format own) {
        super(
                Objects.requireNonNull(own.name(), "name() returned null"),
                Objects.requireNonNull(own.description(), "description() returned null"));
        this.plugin = plugin;
        this.own = own;
        encoder = own.encoder()
                .map(writer ->
                        (recording, frames) -> plugin.run("writing " + name(), () -> writer.encode(recording, frames)));
    }

    static Format of(Plugin plugin, Format own) {
        return own instanceof BundleFormat bundled ? new Bundled(plugin, bundled) : new PluginFormat(plugin, own);
    }

    @Override
    public Match recognise(byte[] head) {
        // The same bytes go on to other formats, and to the decoder.
        return plugin.ask("recognising " + name(), () -> own.recognise(head.clone()));
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        String doing = "reading " + name();
        sign(sink);
        Decoder decoder = plugin.call(doing, () -> own.decoder(sink, options));
        return new Decoder() {
            @Override
            public void feed(byte[] bytes, int offset, int length) {
                plugin.run(doing, () -> decoder.feed(bytes, offset, length));
            }

            @Override
            public void finish() {
                plugin.run(doing, decoder::finish);
            }
        };
    }

    @Override
    public Optional<Encoder> encoder() {
        return encoder;
    }

    /** Whether it read any part of a recording. A capture puts the source's name in front of a fact's. */
    boolean hasRead(Recording recording) {
        return recording.facts().keySet().stream().anyMatch(key -> key.endsWith(fact()));
    }

    void sign(SampleSink sink) {
        sink.describe(fact(), plugin.fileName());
    }

    private String fact() {
        return "plug-in " + name();
    }

    private static final class Bundled extends PluginFormat implements BundleFormat {
        private final BundleFormat bundled;

        Bundled(Plugin plugin, BundleFormat bundled) {
            super(plugin, bundled);
            this.bundled = bundled;
        }

        @Override
        public Match recognise(Bundle bundle) {
            return plugin.ask("recognising " + name(), () -> bundled.recognise(bundle));
        }

        @Override
        public void read(Bundle bundle, SampleSink sink, ReadOptions options) {
            sign(sink);
            plugin.run("reading " + name(), () -> bundled.read(bundle, sink, options));
        }
    }
}
