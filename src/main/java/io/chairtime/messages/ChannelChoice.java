package io.chairtime.messages;

import io.chairtime.model.Problem;
import io.chairtime.model.event.NotificationTopic;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The channels on which a company tells its customers. Each list is in order of preference, and a
 * message goes out on just one of them.
 *
 * @param customers null for the default: by email, and also by WhatsApp or else by SMS
 * @param reminders null for the same as {@code customers}
 */
public record ChannelChoice(
    @Nullable List<Message.Channel> customers, @Nullable List<Message.Channel> reminders) {
  static final ChannelChoice DEFAULT = new ChannelChoice(null, null);

  public ChannelChoice {
    check("customers", customers);
    check("reminders", reminders);
  }

  /**
   * A customer gets one message from each of these lists, on its first channel that reaches them.
   */
  List<List<Message.Channel>> listsFor(@Nullable NotificationTopic topic) {
    List<Message.Channel> chosen =
        topic == NotificationTopic.REMINDER && reminders != null ? reminders : customers;
    return chosen != null
        ? List.of(chosen)
        : List.of(
            List.of(Message.Channel.EMAIL), List.of(Message.Channel.WHATSAPP, Message.Channel.SMS));
  }

  /** Whether a customer who was told on the {@code used} channels went without this one. */
  boolean misses(
      @Nullable NotificationTopic topic, Message.Channel channel, Set<Message.Channel> used) {
    return listsFor(topic).stream()
        .anyMatch(list -> list.contains(channel) && list.stream().noneMatch(used::contains));
  }

  private static void check(String field, @Nullable List<Message.Channel> channels) {
    if (channels == null) return;
    if (channels.contains(Message.Channel.IN_APP))
      throw Problem.invalid(field, "may have only email, sms and whatsapp.");
    if (Set.copyOf(channels).size() < channels.size())
      throw Problem.invalid(field, "must not repeat a channel.");
  }
}
