package io.sortie.format.novatel;

/**
 * What matters in a log's header.
 *
 * @param week 0 while the receiver does not know the time
 * @param build the firmware's build number; 0 in a short header
 */
record LogHeader(LogType type, double week, double seconds, int build, long position) {
    String place() {
        return type + " at byte " + position;
    }
}
