package io.sortie.data.plugin;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Where plug-ins come from: the class path, then the jars in the folder that SORTIE_PLUGINS names, by name. */
public final class Plugins {
    private static final String VARIABLE = "SORTIE_PLUGINS";
    private static final String FOLDER = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
    private static final String LISTS = "META-INF/services/";

    /** By name, because their packages lie below this one. */
    private static final List<String> SERVICES = List.of("io.sortie.format.Format", "io.sortie.estimate.Estimator");

    private static @Nullable Plugins installed;

    private final List<Plugin> libraries = new ArrayList<>();
    private final ClassLoader classes;

    private Plugins() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars()) {
            Plugin plugin = Plugin.of(jar);
            if (servicesOf(plugin).isEmpty()) {
                libraries.add(plugin);
            }
            urls.add(jar.toUri().toURL());
        }
        ClassLoader own = Plugins.class.getClassLoader();
        classes = urls.isEmpty() ? own : new URLClassLoader(urls.toArray(URL[]::new), own);
    }

    /** Throws a {@link BadInputException} if the folder, or a jar in it, cannot be read. */
    public static synchronized Plugins installed() {
        if (installed == null) {
            try {
                installed = new Plugins();
            } catch (IOException e) {
                throw BadInputException.of(FOLDER, e).at(VARIABLE);
            }
        }
        return installed;
    }

    /** Whether nothing is provided. No class is loaded to tell. */
    public boolean isEmpty() {
        return SERVICES.stream().allMatch(service -> lists(service).isEmpty());
    }

    /** The jars in the folder that provide nothing themselves, and so are there for those that do. */
    public List<Plugin> libraries() {
        return List.copyOf(libraries);
    }

    /** The end of a message about a name that was not found. */
    static String whereLookedFor() {
        return FOLDER.isEmpty()
                ? "plug-ins are looked for in the folder that " + VARIABLE + " names, and it is not set"
                : "plug-ins are looked for in " + FOLDER + ", which " + VARIABLE + " names";
    }

    /** Makes each provider of a service, and hands it over with its jar. */
    <S> void load(Class<S> service, BiConsumer<Plugin, S> providers) {
        // A jar may be on the class path and in the folder as well.
        Map<Path, URL> lists = new LinkedHashMap<>();
        lists(service.getName()).forEach(list -> lists.putIfAbsent(jarOf(list), list));
        lists.forEach((jar, list) -> {
            Plugin plugin = Plugin.of(jar);
            plugin.ask(
                            "loading",
                            () -> ServiceLoader.load(service, new OneList(list, classes)).stream()
                                    .map(ServiceLoader.Provider::get)
                                    .toList())
                    .forEach(provider -> providers.accept(plugin, provider));
        });
    }

    private List<URL> lists(String service) {
        try {
            return Collections.list(classes.getResources(LISTS + service));
        } catch (IOException e) {
            throw new BadInputException("the plug-ins cannot be listed: " + e.getMessage(), e);
        }
    }

    private static Path jarOf(URL list) {
        String place = list.toString().replaceFirst("^jar:", "").replaceFirst("!?/" + LISTS + "[^/]*$", "");
        return place.startsWith("file:") ? Path.of(URI.create(place)) : Path.of(place);
    }

    private static List<Path> jars() throws IOException {
        if (FOLDER.isEmpty()) {
            return List.of();
        }
        Path folder = Path.of(FOLDER);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(VARIABLE + " names " + folder + ", which "
                    + (Files.exists(folder) ? "is not a folder" : "does not exist")
                    + "; set it to the folder that holds the plug-ins' jars, or unset it");
        }
        try (Stream<Path> files = Files.list(folder.toRealPath())) {
            return files.filter(file -> String.valueOf(file.getFileName())
                            .toLowerCase(Locale.ROOT)
                            .matches("[^.].*\\.jar"))
                    .sorted()
                    .toList();
        }
    }

    /** Reads the whole jar, because Java passes over one that it cannot open, and checks no checksum. */
    private static List<String> servicesOf(Plugin plugin) {
        List<String> services = new ArrayList<>();
        try (ZipFile zip = new ZipFile(plugin.jar().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                verify(zip, entry);
                if (entry.getName().startsWith(LISTS + "io.sortie.")) {
                    services.add(entry.getName().substring(LISTS.length()));
                }
            }
        } catch (IOException e) {
            throw new Plugin.Fault(
                    plugin, "it cannot be read as a jar (" + e.getMessage() + "); copy it again, or remove it");
        }
        for (String service : services) {
            if (!SERVICES.contains(service)) {
                throw new Plugin.Fault(
                        plugin,
                        "it has " + LISTS + service + ", but Sortie takes only " + String.join(" and ", SERVICES)
                                + "; rename that file");
            }
        }
        return services;
    }

    private static void verify(ZipFile zip, ZipEntry entry) throws IOException {
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName() + " is damaged");
        }
    }

    /**
     * Shows {@link ServiceLoader} every class but only one jar's list. Given them all, it would not say whose provider
     * failed, and of two versions of one plug-in it would silently take the first.
     */
    private static final class OneList extends ClassLoader {
        private final URL list;

        OneList(URL list, ClassLoader classes) {
            super(classes);
            this.list = list;
        }

        @Override
        public Enumeration<URL> getResources(String name) {
            return Collections.enumeration(List.of(list));
        }
    }
}
