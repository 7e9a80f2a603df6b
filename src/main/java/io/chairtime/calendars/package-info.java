/** Appointments as iCalendar files and feeds. */
@NullMarked
package io.chairtime.calendars;

import org.jspecify.annotations.NullMarked;
