/** Routes for availability, holds, orders, appointments, the waitlist, payments and calendars. */
@NullMarked
package io.chairtime.api.booking;

import org.jspecify.annotations.NullMarked;
