package io.sortie.data;

/** Which units values are shown in. */
public enum UnitSystem {
    /** Degrees, feet, knots, feet a minute and g. */
    AVIATION,
    /** Degrees, metres and metres a second, as in canonical CSV. */
    SI;

    /** The unit in which to show a channel. */
    public Unit unitOf(Channel channel) {
        boolean aviation = this == AVIATION;
        return switch (channel.unit().quantity()) {
            case ANGLE -> Units.DEGREE;
            case ANGULAR_RATE -> Units.DEGREE_PER_SECOND;
            case LENGTH -> aviation ? Units.FOOT : Units.METRE;
            case SPEED -> aviation ? aviationSpeed(channel.name()) : Units.METRE_PER_SECOND;
            case ACCELERATION -> aviation ? Units.G : Units.METRE_PER_SECOND_SQUARED;
            default -> channel.unit();
        };
    }

    /** The unit shown, where a number with no unit would be taken in another; elsewhere none. */
    @Internal
    public Unit unitIfOther(Channel channel) {
        return unitOf(channel).equals(channel.unit()) ? Units.NONE : unitOf(channel);
    }

    /** The channel's own unit, where it is shown in another; elsewhere none. */
    @Internal
    public Unit ownUnitIfOther(Channel channel) {
        return unitOf(channel).equals(channel.unit()) ? Units.NONE : channel.unit();
    }

    private static Unit aviationSpeed(String name) {
        return name.contains("climb_rate") || name.contains("vel_down") ? Units.FOOT_PER_MINUTE : Units.KNOT;
    }
}
