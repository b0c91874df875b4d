/** What text formats share: lines from bytes in any encoding, and delimited tables as people save them. */
@NullMarked
package io.sortie.format.text;

import org.jspecify.annotations.NullMarked;
