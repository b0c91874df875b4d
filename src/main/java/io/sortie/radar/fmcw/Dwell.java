package io.sortie.radar.fmcw;

/**
 * One beam's beat signal for one map.
 *
 * @param time the middle of the dwell
 * @param beam counted from 1
 */
public record Dwell(double time, int beam, BeatSignal signal) {}
