package io.chairtime.model.event;

import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.ResourceScheduleInShop;
import io.chairtime.model.time.EpochMinutes;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A record of a change, stored in the same transaction as the change. Streams, webhooks and
 * messages are all made from events.
 *
 * @param shopId {@link #EVERY_SHOP} for a change to the company's holidays
 * @param actor who made the change
 * @param subject the changed object in its new state: an appointment, a {@link
 *     ResourceScheduleInShop}, a block, a shop's settings or a company
 * @param quiet whether no one is sent a message, because the caller asked so or it is old news
 * @param formerStylistIds the stylists who lost the appointment in a move
 */
public record Event(
    long companyId,
    long shopId,
    Type type,
    String actor,
    Instant at,
    Object subject,
    @Nullable NotificationTopic topic,
    boolean quiet,
    List<Long> formerStylistIds) {
  public static final long EVERY_SHOP = 0;
  public static final Duration RETENTION = Duration.ofDays(30);

  /** The kinds of change. */
  public enum Type {
    APPOINTMENT_CREATED,
    APPOINTMENT_RESCHEDULED,
    APPOINTMENT_CANCELLED,
    APPOINTMENT_UPDATED,
    APPOINTMENT_TRASHED,
    APPOINTMENT_DELETED,
    /** Nothing changed, but it is time to remind the customer. */
    APPOINTMENT_REMINDER,
    AVAILABILITY_CREATED,
    AVAILABILITY_UPDATED,
    AVAILABILITY_DELETED;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '.');

    public String label() {
      return label;
    }

    public static Optional<Type> labelled(String label) {
      return Arrays.stream(values()).filter(type -> type.label.equals(label)).findFirst();
    }
  }

  /** An event with its sequence number within the company. */
  public record Numbered(long id, Event event) {}

  public static Event ofHours(
      long companyId, long shopId, Type type, String actor, Instant at, Object subject) {
    return new Event(companyId, shopId, type, actor, at, subject, null, false, List.of());
  }

  public static Event ofChange(
      RequestOrigin origin,
      Type type,
      @Nullable Appointment before,
      Appointment after,
      Instant at) {
    List<Long> former =
        before == null
            ? List.of()
            : before.placement().stylistIds().stream()
                .filter(id -> !after.placement().stylistIds().contains(id))
                .toList();
    return new Event(
        origin.companyId(),
        after.shopId(),
        type,
        origin.actor(),
        at,
        after,
        NotificationTopic.of(before, after),
        origin.quiet() || isOldNews(before, after, at),
        former);
  }

  /**
   * Whether a change only corrects the record: the visit was entered after it had ended, or it is
   * resized or reopened when its customer is already in the chair or gone.
   */
  private static boolean isOldNews(@Nullable Appointment before, Appointment after, Instant at) {
    if (wasEnteredAfterwards(after)) return true;
    AssignedSlot slot = after.placement();
    long now = EpochMinutes.floor(at);
    if (before == null || now < slot.start()) return false;
    boolean over = now >= slot.end();
    if (before.particulars().moves() != after.particulars().moves())
      return over || before.placement().start() == slot.start();
    boolean reopened = !before.status().isPending() && after.status().isPending();
    return reopened && (over || before.status().takesTime());
  }

  private static boolean wasEnteredAfterwards(Appointment visit) {
    return visit.placement().end() <= EpochMinutes.floor(visit.createdAt());
  }

  public static Event reminderOf(long companyId, Appointment booking, Instant at) {
    return new Event(
        companyId,
        booking.shopId(),
        Type.APPOINTMENT_REMINDER,
        RequestOrigin.SYSTEM,
        at,
        booking,
        NotificationTopic.REMINDER,
        false,
        List.of());
  }

  /**
   * Whether the caller asked for no messages. A past visit, or a change to a booking that has
   * begun, is quiet whatever the caller asked, so it does not count.
   */
  public boolean silencedByCaller() {
    if (!quiet || !(subject instanceof Appointment booking)) return quiet;
    boolean hasBegun = booking.placement().start() <= EpochMinutes.floor(at);
    return !wasEnteredAfterwards(booking) && !(topic == NotificationTopic.RESCHEDULED && hasBegun);
  }

  /** Returns the subject. Call it only on an event that is about an appointment. */
  public Appointment appointment() {
    return (Appointment) subject;
  }

  /**
   * Whether a caller with this access may see the event. A stylist sees events about their own
   * appointments and hours, and about the hours of a whole shop or company.
   */
  public boolean isWithin(@Nullable AppointmentAccess access) {
    if (access == null) return true;
    if (!(access instanceof AppointmentAccess.WithStylist own))
      return subject instanceof Appointment appointment && access.covers(appointment);
    if (subject instanceof Appointment appointment)
      return own.covers(appointment) || formerStylistIds.contains(own.stylistId());
    if (subject instanceof ResourceScheduleInShop shopSchedule)
      return shopSchedule.resourceId() == own.stylistId();
    return !(subject instanceof Block block) || block.resourceId() == own.stylistId();
  }
}
