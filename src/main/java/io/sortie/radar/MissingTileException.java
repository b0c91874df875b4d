package io.sortie.radar;

import io.sortie.data.BadInputException;
import java.nio.file.Path;

/** A height was asked for where the terrain has no tile. */
public final class MissingTileException extends BadInputException {
    private static final long serialVersionUID = 1L;

    MissingTileException(Path folder, String tile) {
        super("terrain tile " + tile + ".hgt is not in " + folder + "; add it, zipped or not");
    }
}
