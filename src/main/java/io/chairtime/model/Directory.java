package io.chairtime.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The names and addresses behind the ids in some appointments, deleted things' too.
 *
 * @param resources where a stylist has no email of their own, with that of their account
 * @param stylistAccounts for a stylist's id, the accounts that have their job
 * @param customerAccounts for an email's key, its verified account
 */
public record Directory(
    Map<Long, Shop> shops,
    Map<Long, String> serviceNames,
    Map<Long, Resource> resources,
    Map<Long, List<Long>> stylistAccounts,
    Map<String, Long> customerAccounts) {
  public Shop shopOf(Appointment appointment) {
    return requireNonNull(shops.get(appointment.shopId()));
  }

  public String serviceOf(Appointment appointment) {
    return requireNonNull(serviceNames.get(appointment.placement().serviceId()));
  }

  public Resource resource(long id) {
    return requireNonNull(resources.get(id));
  }

  public List<String> namesOf(List<Long> resourceIds) {
    return resourceIds.stream().map(id -> resource(id).details().name()).toList();
  }

  /** Everyone who is told of an event, on each channel that they have. No address comes twice. */
  public List<Message.Recipient> audienceOf(Event event) {
    Topic topic = event.topic();
    if (topic == null || event.quiet()) return List.of();
    Appointment appointment = event.appointment();
    Map<String, Message.Recipient> audience = new LinkedHashMap<>();
    Customer customer = appointment.customer();
    if (customer != null) {
      Contact contact = customer.contact();
      Long account =
          contact.email() == null ? null : customerAccounts.get(Contact.keyOf(contact.email()));
      add(
          audience,
          Message.Party.CUSTOMER,
          contact.email(),
          contact.phone(),
          account == null ? List.of() : List.of(account));
    }
    if (topic.concernsStaff(appointment)) {
      for (long id : appointment.placement().stylistIds())
        addStylist(audience, Message.Party.STYLIST, id);
      for (long id : event.formerStylistIds())
        addStylist(audience, Message.Party.FORMER_STYLIST, id);
      add(
          audience,
          Message.Party.SHOP,
          shopOf(appointment).settings().profile().email(),
          null,
          List.of());
    }
    return List.copyOf(audience.values());
  }

  private void addStylist(Map<String, Message.Recipient> audience, Message.Party party, long id) {
    Resource.Details stylist = resource(id).details();
    add(
        audience,
        party,
        stylist.email(),
        stylist.phone(),
        stylistAccounts.getOrDefault(id, List.of()));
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
    for (long account : accounts) tell.accept(Message.Channel.IN_APP, Long.toString(account));
  }
}
