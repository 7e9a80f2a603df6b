package io.chairtime.model.appointment;

import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.util.List;
import java.util.stream.Stream;

/**
 * The service, time, stylists, resources and price of an appointment. Rescheduling replaces this
 * part of it.
 */
public record AssignedSlot(
    long serviceId,
    List<Long> stylistIds,
    List<Long> resourceIds,
    long start,
    int minutes,
    boolean allDay,
    int quantity,
    Price price,
    List<SeatInterval> intervals) {

  public long end() {
    return start + minutes;
  }

  /** The time that the customer sees, without buffers. */
  public MinuteRange span() {
    return new MinuteRange(start, end());
  }

  public AssignedSlot at(Price other) {
    return new AssignedSlot(
        serviceId, stylistIds, resourceIds, start, minutes, allDay, quantity, other, intervals);
  }

  /** The minutes after the end for which some seat stays taken. */
  long bufferAfter() {
    return Math.max(0, intervals.stream().mapToLong(SeatInterval::to).max().orElse(0) - end());
  }

  /** The time that stays taken if the appointment stops at a minute: none, if that is its start. */
  List<SeatInterval> intervalsUntil(long minute) {
    if (minute <= start) return List.of();
    return intervals.stream()
        .filter(part -> part.from() < minute)
        .map(
            part ->
                new SeatInterval(
                    part.resourceId(), part.seat(), part.from(), Math.min(part.to(), minute)))
        .toList();
  }

  /** Returns the stylists or, for a service without a stylist, the resource that is hired. */
  public List<Long> leadIds() {
    return stylistIds.isEmpty() ? resourceIds.subList(0, 1) : stylistIds;
  }

  /** Returns the ids of the stylists followed by those of the resources. */
  public List<Long> everyone() {
    return Stream.concat(stylistIds.stream(), resourceIds.stream()).toList();
  }

  /** Returns the busy pattern that was booked, even if the service's timing has changed since. */
  public BusyPattern busyPattern() {
    SeatInterval first = intervals.get(0);
    List<MinuteRange> busy =
        intervals.stream()
            .filter(part -> part.resourceId() == first.resourceId() && part.seat() == first.seat())
            .map(part -> new MinuteRange(part.from() - start, part.to() - start))
            .toList();
    return new BusyPattern(minutes, busy);
  }
}
