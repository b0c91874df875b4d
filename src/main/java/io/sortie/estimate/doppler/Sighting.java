package io.sortie.estimate.doppler;

import io.sortie.radar.Beam;

/** One beam's value at one instant: a range or a Doppler. */
record Sighting(Beam beam, double value) {}
