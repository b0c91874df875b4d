package io.sortie.data.plugin;

import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The things of one kind that users call by name: Sortie's own, then the plug-ins'. Those are loaded at the first use, and
 * if one cannot be, every use throws the same {@link BadInputException}.
 *
 * @param <S> what a plug-in provides
 * @param <T> what is listed
 */
public final class Registry<S, T> {
    private final String kind;
    private final Class<S> service;
    private final BiFunction<Plugin, S, T> adopt;
    private final Function<T, String> nameOf;
    private final Map<String, Plugin> plugins = new HashMap<>();
    private List<T> all;
    private boolean begun;
    private @Nullable BadInputException failure;

    /**
     * @param kind what messages call one, such as "format"
     * @param adopt makes the entry for a provider
     */
    public Registry(
            String kind,
            List<T> builtIn,
            Function<T, String> nameOf,
            Class<S> service,
            BiFunction<Plugin, S, T> adopt) {
        this.kind = kind;
        this.nameOf = nameOf;
        this.service = service;
        this.adopt = adopt;
        all = List.copyOf(builtIn);
    }

    public List<T> all() {
        // One lock for all registries, because a provider may ask any of them for what it builds on while it is made.
        synchronized (Registry.class) {
            if (!begun) {
                begun = true;
                try {
                    Plugins.installed().load(service, this::add);
                } catch (BadInputException e) {
                    failure = e;
                }
            }
            if (failure != null) {
                throw failure;
            }
            return all;
        }
    }

    public List<String> names() {
        return all().stream().map(nameOf).toList();
    }

    /** Ignoring case. */
    public T named(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException("no " + kind + " '" + name + "'; "
                        + Spelling.hint(name, names()) + " (" + Plugins.whereLookedFor() + ")"));
    }

    /** Empty for one of Sortie's own. */
    public Optional<Plugin> pluginOf(String name) {
        return find(name).map(nameOf).map(plugins::get);
    }

    private Optional<T> find(String name) {
        return all().stream()
                .filter(entry -> nameOf.apply(entry).equalsIgnoreCase(name))
                .findFirst();
    }

    private void add(Plugin plugin, S provider) {
        T entry = plugin.ask("loading", () -> adopt.apply(plugin, provider));
        String name = String.valueOf(nameOf.apply(entry));
        // It has to do as a word on a command line and as a name in a card.
        if (!name.matches("\\w[\\w-]*")) {
            throw new Plugin.Fault(
                    plugin, "its " + kind + " is called '" + name + "'; a name is letters, digits, - and _");
        }
        if (find(name).isPresent()) {
            String owner = pluginOf(name).map(Plugin::fileName).orElse("Sortie");
            throw new Plugin.Fault(
                    plugin,
                    "its " + kind + " '" + name + "' has the name of one in " + owner
                            + "; rename it, or remove the jar");
        }
        List<T> more = new ArrayList<>(all);
        more.add(entry);
        all = List.copyOf(more);
        plugins.put(name, plugin);
    }
}
