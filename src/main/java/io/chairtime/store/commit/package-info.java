/** Group commit: many shops' bookings and changes in one durable transaction. */
@NullMarked
package io.chairtime.store.commit;

import org.jspecify.annotations.NullMarked;
