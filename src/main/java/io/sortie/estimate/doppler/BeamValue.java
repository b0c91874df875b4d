package io.sortie.estimate.doppler;

import io.sortie.radar.Beam;

/** One beam's value at one instant: a range in metres or a Doppler in m/s. */
record BeamValue(Beam beam, double value) {}
