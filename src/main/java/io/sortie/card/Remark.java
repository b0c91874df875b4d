package io.sortie.card;

/** A note on the charts, kept in the card. */
public record Remark(Moment at, String text) {}
