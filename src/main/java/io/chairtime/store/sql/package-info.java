/** Connections, transactions, batches and migrations. Nothing here refers to a particular table. */
@NullMarked
package io.chairtime.store.sql;

import org.jspecify.annotations.NullMarked;
