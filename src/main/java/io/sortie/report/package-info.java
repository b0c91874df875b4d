/** What an analysis is handed in as: HTML, tables, figures and JSON, with their provenance. */
@NullMarked
package io.sortie.report;

import org.jspecify.annotations.NullMarked;
