package io.chairtime.model.event;

import io.chairtime.model.appointment.Appointment;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a booking's history.
 *
 * @param actorName the actor's name, if they are among the company's staff and have given one
 * @param before the previous version; null for the entry that created the booking
 */
public record AppointmentRevision(
    Instant at,
    String actor,
    @Nullable String actorName,
    Event.Type type,
    @Nullable Appointment before,
    Appointment after) {}
