package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a booking's history.
 *
 * @param before none for its creation
 */
public record AppointmentRevision(
    Instant at, String actor, Event.Type type, @Nullable Appointment before, Appointment after) {}
