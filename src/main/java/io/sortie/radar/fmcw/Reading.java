package io.sortie.radar.fmcw;

/** A range in metres, and a Doppler in metres a second that is positive closing. */
public record Reading(double range, double doppler) {}
