/** Holds, orders and bookings, and the steps of their lives and their money. */
@NullMarked
package io.chairtime.model.appointment;

import org.jspecify.annotations.NullMarked;
