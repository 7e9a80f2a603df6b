/** Whether a service fits at a time: a stylist-day, the planner, and the searches for openings. */
@NullMarked
package io.chairtime.model.availability;

import org.jspecify.annotations.NullMarked;
