/** Everything that is stored: Postgres and its SQL, the journal, and the data directory. */
@NullMarked
package io.chairtime.store;

import org.jspecify.annotations.NullMarked;
