/** The journal that keeps holds through a crash, and the writer that copies it to Postgres. */
@NullMarked
package io.chairtime.store.journal;

import org.jspecify.annotations.NullMarked;
