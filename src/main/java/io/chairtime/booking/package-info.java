/** Finding, holding, booking and changing appointments, for every API alike. */
@NullMarked
package io.chairtime.booking;

import org.jspecify.annotations.NullMarked;
