package io.sortie.format.phone;

/** Whose sign accelerations have. Android's points up at rest; iOS's points down, unless the app standardises it. */
enum Platform {
    ANDROID,
    IOS,
    UNKNOWN
}
