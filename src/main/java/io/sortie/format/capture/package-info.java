/**
 * The folder that a live run writes: a manifest, and a log of every byte and mark in order of arrival. One decoder
 * turns the log's entries into samples, both as they arrive and when the folder is opened later.
 */
@NullMarked
package io.sortie.format.capture;

import org.jspecify.annotations.NullMarked;
