/**
 * Runs a test card on live links, and again from their capture. Both feed the same entries to the same monitor, which
 * reads no clock of its own; that is why a replay gives exactly the estimates, alarms and verdicts that were seen.
 */
@NullMarked
package io.sortie.live;

import org.jspecify.annotations.NullMarked;
