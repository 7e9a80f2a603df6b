/** The SQL for appointments, holds, the waitlist, events and idempotency keys. */
@NullMarked
package io.chairtime.store.booking;

import org.jspecify.annotations.NullMarked;
