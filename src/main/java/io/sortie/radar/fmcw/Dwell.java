package io.sortie.radar.fmcw;

/**
 * One beam's beat signal for one map.
 *
 * @param time the middle of the dwell, in seconds; dwells of one beam that share a time are looks to be averaged
 * @param beam counted from 1
 */
public record Dwell(double time, int beam, BeatSignal signal) {}
