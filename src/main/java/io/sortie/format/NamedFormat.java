package io.sortie.format;

import io.sortie.data.Internal;

/** A format that is given its name and description when it is made. */
@Internal
public abstract class NamedFormat implements Format {
    private final String name;
    private final String description;

    protected NamedFormat(String name, String description) {
        this.name = name;
        this.description = description;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }
}
