/**
 * What the engine keeps in Postgres and in the data directory. The SQL that serves one feature
 * lives with that feature.
 */
@NullMarked
package io.chairtime.store;

import org.jspecify.annotations.NullMarked;
