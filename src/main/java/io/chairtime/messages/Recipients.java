package io.chairtime.messages;

import static java.util.Objects.requireNonNull;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.catalog.ShopCountries;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Works out who is notified of an event. */
record Recipients(AppointmentNameLookup directory) {
  /**
   * Everyone who is told of an event, on each channel that they have. No address comes twice.
   * {@link CustomerChannels} then picks among the customer's.
   */
  List<Message.Recipient> of(Event event) {
    NotificationTopic topic = event.topic();
    if (topic == null || event.quiet()) return List.of();
    Appointment appointment = event.appointment();
    Map<String, Message.Recipient> audience = new LinkedHashMap<>();
    String country = ShopCountries.of(directory.shopOf(appointment).settings());
    Customer customer = appointment.customer();
    if (customer != null) {
      Contact contact = customer.contact();
      Long account =
          contact.email() == null
              ? null
              : directory.customerAccounts().get(Contact.keyOf(contact.email()));
      add(
          audience,
          Message.Party.CUSTOMER,
          contact.email(),
          withCountryCode(contact.phone(), country),
          account == null ? List.of() : List.of(account));
    }
    if (topic.concernsStaff(appointment)) {
      for (long id : appointment.placement().stylistIds())
        addStylist(audience, Message.Party.STYLIST, id, country);
      for (long id : event.formerStylistIds())
        addStylist(audience, Message.Party.FORMER_STYLIST, id, country);
      add(
          audience,
          Message.Party.SHOP,
          directory.shopOf(appointment).settings().profile().email(),
          null,
          List.of());
    }
    return List.copyOf(audience.values());
  }

  private void addStylist(
      Map<String, Message.Recipient> audience,
      Message.Party party,
      long id,
      @Nullable String country) {
    Resource.Details stylist = directory.resource(id).details();
    add(
        audience,
        party,
        stylist.email(),
        withCountryCode(stylist.phone(), country),
        directory.stylistAccounts().getOrDefault(id, List.of()));
  }

  /** Leaves a number as it was typed, unless the shop's country adds to it. */
  private static @Nullable String withCountryCode(
      @Nullable String phone, @Nullable String country) {
    String read = PhoneNumberNormalizer.of(phone, country);
    return Objects.equals(read, PhoneNumberNormalizer.of(phone)) ? phone : read;
  }

  private static void add(
      Map<String, Message.Recipient> audience,
      Message.Party party,
      @Nullable String email,
      @Nullable String phone,
      List<Long> accounts) {
    BiConsumer<Message.Channel, String> tell =
        (channel, address) ->
            audience.putIfAbsent(
                channel + " " + Contact.keyOf(address),
                new Message.Recipient(party, channel, address.strip()));
    if (email != null) tell.accept(Message.Channel.EMAIL, email);
    if (phone != null) tell.accept(Message.Channel.WHATSAPP, phone);
    if (phone != null && party == Message.Party.CUSTOMER)
      tell.accept(Message.Channel.SMS, requireNonNull(PhoneNumberNormalizer.of(phone)));
    for (long account : accounts) tell.accept(Message.Channel.IN_APP, Long.toString(account));
  }
}
