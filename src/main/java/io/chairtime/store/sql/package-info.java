/** Connections, transactions, batches and migrations. It knows no table. */
@NullMarked
package io.chairtime.store.sql;

import org.jspecify.annotations.NullMarked;
