package io.sortie.data.plugin;

import io.sortie.data.BadInputException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.ServiceConfigurationError;

/**
 * A jar that provides formats or estimators, or that such a jar needs. Its code is run through {@link #call}, so that a
 * fault in it is one line that names the jar, and never passes for a bug in Sortie.
 *
 * @param jar or a folder of classes on the class path
 * @param modifiedMillis the file's time when it was loaded
 */
public record Plugin(Path jar, long modifiedMillis) {
    /** A plug-in's code that gives something. */
    @FunctionalInterface
    public interface Call<T, E extends Exception> {
        T get() throws E;
    }

    /** A plug-in's code that gives nothing. */
    @FunctionalInterface
    public interface Action<E extends Exception> {
        void run() throws E;
    }

    /** What a plug-in did wrong. */
    public static final class Fault extends BadInputException {
        private static final long serialVersionUID = 1L;

        private final String jar;

        Fault(Plugin plugin, String what) {
            super("plug-in " + plugin.fileName() + ": " + what);
            jar = plugin.fileName();
        }

        public String jar() {
            return jar;
        }
    }

    static Plugin of(Path jar) {
        return new Plugin(jar, jar.toFile().lastModified());
    }

    public String fileName() {
        return String.valueOf(jar.getFileName());
    }

    /** Whether the file is no longer the one whose code is running. */
    public boolean hasChanged() {
        return !equals(of(jar));
    }

    /** A {@link BadInputException} passes as it is: that is how a plug-in refuses a file or a setting. */
    public <T, E extends Exception> T call(String doing, Call<T, E> code) throws E {
        try {
            return Objects.requireNonNull(code.get(), "it returned null");
        } catch (BadInputException | OutOfMemoryError notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | Error failure) {
            throw failed(doing, failure);
        }
    }

    public <E extends Exception> void run(String doing, Action<E> code) throws E {
        call(doing, () -> {
            code.run();
            return this;
        });
    }

    /** As {@link #call}, for code that has nothing to refuse. */
    public <T> T ask(String doing, Call<T, RuntimeException> code) {
        try {
            return call(doing, code);
        } catch (BadInputException failure) {
            throw failure instanceof Fault ? failure : failed(doing, failure);
        }
    }

    private Fault failed(String doing, Throwable failure) {
        Fault fault = new Fault(this, doing + " failed: " + explain(failure));
        fault.initCause(failure);
        return fault;
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure.getCause();
        if (failure instanceof UnsupportedClassVersionError) {
            int java = Runtime.version().feature();
            return "it, or a library that it uses, was built for a newer Java than this one, which is " + java
                    + "; build it with 'javac --release " + java + "'";
        }
        if (failure instanceof ClassNotFoundException) {
            return "it needs the class " + failure.getMessage() + "; put the jar that has it beside this one";
        }
        if (failure instanceof IncompatibleClassChangeError) {
            return "it was built for another version of Sortie or of a library (" + failure.getMessage()
                    + "); build it again";
        }
        if (failure instanceof ServiceConfigurationError && (cause == null || cause instanceof NoSuchMethodException)) {
            return failure.getMessage()
                    + "; its META-INF/services must list public classes of that type, each with a public constructor"
                    + " that takes no arguments";
        }
        if (failure instanceof BadInputException) {
            return String.valueOf(failure.getMessage());
        }
        boolean wrapper = failure instanceof ServiceConfigurationError || failure instanceof LinkageError;
        return wrapper && cause != null ? explain(cause) : failure + "; report it to the plug-in's author";
    }
}
