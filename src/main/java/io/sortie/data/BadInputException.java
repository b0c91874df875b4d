package io.sortie.data;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The user's file, card or call is at fault. The message is one line: what, why, and what to try. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A failed read or write of a file, in plain words. */
    public static BadInputException of(Path file, IOException cause) {
        return of(file.toString(), cause);
    }

    /** The same for a name that need not be a path, such as one inside a zip. */
    @Internal
    public static BadInputException of(String name, IOException cause) {
        return new BadInputException(name + ": " + reason(cause), cause);
    }

    /** This error with its place, such as a file name or a card's line, in front. */
    public BadInputException at(String place) {
        String message = String.valueOf(getMessage());
        return message.startsWith(place + ":") ? this : new BadInputException(place + ": " + message, this);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder; check the path";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied; check who may read and write it";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way; choose another name";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
