package io.sortie.estimate.doppler;

/**
 * Carries the terrain fix from instant to instant.
 *
 * <p>A filter that has locked onto the wrong hill wanders further off than dead reckoning would. So the last fix that
 * held for a while is reckoned along beside it, and the search starts again from there when the ranges keep missing.
 */
final class TerrainTrack {
    /** The lock is judged over this many instants: held when all fit, lost when a third do not. */
    private static final int WINDOW = 15;

    /** The one-sigma error, in metres, added to the position from which a search starts again. */
    private static final double SEARCH = 150;

    private final boolean steering;
    private TerrainFix fix;
    private TerrainFix trusted;

    /** A bit for each recent instant, the newest lowest, set when its ranges did not fit. */
    private int misses;

    private int fitsInARow;

    TerrainTrack(TerrainFix start, boolean steering) {
        this.steering = steering;
        fix = start;
        trusted = start;
    }

    TerrainFix fix() {
        return fix;
    }

    /** Whether the ranges may correct the position and the compass. */
    boolean isSteering() {
        return steering;
    }

    /** Whether the last ranges bore out the fix. */
    boolean isConfirmed() {
        return fitsInARow > 0;
    }

    /** Flies a leg that ended with no match. */
    void reckon(DeadReckoning.Displacement leg) {
        fix = fix.after(leg).withoutAltitude();
        trusted = trusted.after(leg);
    }

    /** Flies a leg that ended at a match. False when that lost the lock. */
    boolean keepsLock(DeadReckoning.Displacement leg, TerrainFix matched, boolean confirmed) {
        fix = matched;
        fitsInARow = confirmed ? fitsInARow + 1 : 0;
        misses = (misses << 1 | (confirmed ? 0 : 1)) & ((1 << WINDOW) - 1);
        trusted = fitsInARow >= WINDOW ? matched : trusted.after(leg);
        if (!steering || 3 * Integer.bitCount(misses) < WINDOW) {
            return true;
        }
        fix = trusted.withoutAltitude().widened(SEARCH);
        misses = 0;
        return false;
    }
}
