/** Holds, orders and bookings, with their lifecycle and their payment rules. */
@NullMarked
package io.chairtime.model.appointment;

import org.jspecify.annotations.NullMarked;
