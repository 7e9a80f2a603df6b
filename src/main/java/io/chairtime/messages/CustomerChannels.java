package io.chairtime.messages;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.messages.sms.OptOutRows;
import io.chairtime.messages.sms.SmsRules;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks the channel on which each customer is told, so that no one is told twice.
 *
 * @param setUp the channels that have a provider
 * @param optedOut the customers' numbers that have replied STOP
 */
record CustomerChannels(ChannelChoice choice, Set<Message.Channel> setUp, Set<String> optedOut) {
  /** Reads what is needed for some events of one company. */
  static Future<CustomerChannels> read(
      Sql sql,
      List<Event.Numbered> events,
      AppointmentNameLookup directory,
      Set<Message.Channel> setUp) {
    Event last = events.get(events.size() - 1).event();
    List<String> phones =
        !setUp.contains(Message.Channel.SMS)
            ? List.of()
            : events.stream()
                .map(one -> phoneOf(one.event().appointment(), directory))
                .filter(Objects::nonNull)
                .toList();
    Future<ChannelChoice> choice = ChannelRows.find(sql, last.companyId());
    Future<Set<String>> optedOut = OptOutRows.among(sql, phones, last.at());
    return Sql.all(choice, optedOut)
        .map(read -> new CustomerChannels(choice.result(), setUp, optedOut.result()));
  }

  private static @Nullable String phoneOf(Appointment booking, AppointmentNameLookup directory) {
    Customer customer = booking.customer();
    return customer == null
        ? null
        : PhoneNumberNormalizer.of(
            customer.contact().phone(), ShopCountries.of(directory.shopOf(booking).settings()));
  }

  /** Everyone who is told of an event, leaving out the customer's other channels. */
  List<Message.Recipient> recipientsOf(Event event, AppointmentNameLookup directory) {
    List<Message.Recipient> everyone = new Recipients(directory).of(event);
    Shop.Settings shop = directory.shopOf(event.appointment()).settings();
    List<Message.Recipient> picked = new ArrayList<>();
    for (List<Message.Channel> list : choice.listsFor(event.topic())) {
      List<Message.Recipient> addresses =
          list.stream()
              .flatMap(channel -> everyone.stream().filter(to -> to.channel() == channel))
              .filter(to -> to.party() == Message.Party.CUSTOMER)
              .toList();
      pick(addresses, event, shop).ifPresent(picked::add);
    }
    return everyone.stream()
        .filter(
            to ->
                to.party() != Message.Party.CUSTOMER
                    || to.channel() == Message.Channel.IN_APP
                    || picked.contains(to))
        .toList();
  }

  /** If no address will do, it picks one all the same, so that the log says why that one failed. */
  private Optional<Message.Recipient> pick(
      List<Message.Recipient> addresses, Event event, Shop.Settings shop) {
    List<Message.Recipient> withProvider =
        addresses.stream().filter(to -> setUp.contains(to.channel())).toList();
    return withProvider.stream()
        .filter(to -> reaches(to, event, shop))
        .findFirst()
        .or(() -> withProvider.stream().findFirst())
        .or(() -> addresses.stream().filter(to -> to.channel() != Message.Channel.SMS).findFirst());
  }

  private boolean reaches(Message.Recipient to, Event event, Shop.Settings shop) {
    return switch (to.channel()) {
      case IN_APP -> true;
      case EMAIL -> MailFromAddress.inAscii(to.address()).isPresent();
      case WHATSAPP -> WhatsAppProvider.canReach(to.address());
      case SMS ->
          SmsRules.refusal(to.address(), shop, optedOut.contains(to.address())) == null
              && !SmsRules.isLandline(to.address())
              && (event.topic() != NotificationTopic.REMINDER
                  || SmsRules.remindAt(event.appointment(), shop, event.at()) != null);
    };
  }
}
