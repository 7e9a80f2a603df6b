package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.NameWords;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.MinuteRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The people other than its customer for whom an order books.
 *
 * @param names by the id of their hold
 */
public record OrderGuests(Map<Long, String> names) {
  public static final OrderGuests NONE = new OrderGuests(Map.of());

  public OrderGuests {
    Require.atMost("guests", names.size(), Order.MAX_HOLDS);
    names.values().forEach(name -> Require.name("guests", name));
  }

  public @Nullable String nameFor(Appointment hold) {
    String name = names.get(hold.id());
    return name == null ? null : name.strip();
  }

  public void requireAmong(List<Appointment> holds) {
    if (!holds.stream().map(Appointment::id).toList().containsAll(names.keySet()))
      throw Problem.invalid("guests", "names a hold that is not being booked.");
  }

  /**
   * Refuses to book one person with stylists twice at once. Hiring a room or a court, or booking a
   * whole day, leaves them free for something else.
   */
  public void requireNoOneTwice(List<Appointment> holds, Contact customer) {
    Map<NameWords, List<MinuteRange>> busy = new HashMap<>();
    for (Appointment hold : holds) {
      AssignedSlot slot = hold.placement();
      if (slot.stylistIds().isEmpty() || slot.allDay()) continue;
      String person = String.valueOf(names.getOrDefault(hold.id(), customer.name()));
      List<MinuteRange> times =
          busy.computeIfAbsent(NameWords.of(person), first -> new ArrayList<>());
      if (times.stream().anyMatch(time -> time.overlaps(slot.start(), slot.end())))
        throw Problem.invalid(
            "guests", "must name another person for one of two appointments that overlap.");
      times.add(slot.span());
    }
  }
}
