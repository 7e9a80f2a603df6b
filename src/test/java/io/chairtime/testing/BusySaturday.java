package io.chairtime.testing;

import static io.chairtime.testing.Client.json;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A New York shop with 12 stylists and 120 confirmed appointments on {@link #DATE}, each of another
 * customer. Everyone performs every service, and works nine hours every day, from 09:00 (Mike),
 * 10:00 (Priya), 08:00 (Andre) and so on in turn. A break of 30 minutes begins after four hours,
 * and the last two hours are free. Every third stylist, from Priya on, has two colours.
 *
 * @param stylists their ids by first name, in the order of {@link #STYLISTS}
 * @param services their ids by name
 * @param appointments ten for each stylist in turn, in order of time. The first is Mike's haircut
 *     for José O’Brien at 09:00
 */
public record BusySaturday(
    Salon salon,
    Map<String, String> stylists,
    Map<String, String> services,
    List<JsonObject> appointments) {
  public static final String DATE = "2027-03-06";
  public static final List<String> STYLISTS =
      List.of("Mike Priya Andre Sofia Kenji Amara Jo Tariq Noemi Elliot Grace Rafa".split(" ", -1));

  private static final List<String> FIRST_NAMES =
      List.of("Ada Ben Carla Dev Elif Femi Greta Hugo Ines Jun".split(" ", -1));
  private static final List<String> SURNAMES =
      List.of(
          ("Applewick Birchmoor Cloverly Dunmarrow Elmsby Fernhollow Glenwick Hazelmere Ivorsby"
                  + " Juniper Kestrel Larkspur")
              .split(" ", -1));

  /** A service, so many minutes into a shift. */
  private record Visit(int after, String service) {}

  private static final List<Visit> CUTTING =
      List.of(
          new Visit(0, "Haircut"),
          new Visit(30, "Beard trim"),
          new Visit(45, "Fringe trim"),
          new Visit(60, "Skin fade"),
          new Visit(120, "Haircut"),
          new Visit(180, "Blow-dry"),
          new Visit(270, "Haircut"),
          new Visit(300, "Skin fade"),
          new Visit(360, "Haircut"),
          new Visit(390, "Beard trim"));
  private static final List<Visit> COLOURING =
      List.of(
          new Visit(0, "Colour"),
          new Visit(30, "Haircut"),
          new Visit(120, "Fringe trim"),
          new Visit(135, "Haircut"),
          new Visit(165, "Blow-dry"),
          new Visit(210, "Haircut"),
          new Visit(270, "Colour"),
          new Visit(315, "Haircut"),
          new Visit(390, "Fringe trim"),
          new Visit(405, "Fringe trim"));

  /** Makes a new company, and leaves the node's clock at 07:00 on that Saturday. */
  public static BusySaturday on(TestNode node) {
    node.clock.set(DATE + "T07:00:00-05:00");
    Salon salon = node.aShop("{'timeZone':'America/New_York','slotMinutes':15,'autoConfirm':true}");
    Map<String, String> stylists = new LinkedHashMap<>();
    for (String name : STYLISTS) stylists.put(name, hire(salon, name, stylists.size()));
    String[] everyone = stylists.values().toArray(String[]::new);
    Map<String, String> services = new LinkedHashMap<>();
    for (String terms :
        List.of(
            "'name':'Haircut','category':'Cuts','durationMinutes':30,'price':'35.00'",
            "'name':'Blow-dry','category':'Cuts','durationMinutes':45,'price':'45.00'",
            "'name':'Fringe trim','category':'Cuts','durationMinutes':10,'price':'12.00'",
            "'name':'Skin fade','category':'Barbering','durationMinutes':45,'price':'50.00'",
            "'name':'Beard trim','category':'Barbering','durationMinutes':15,'price':'20.00'",
            "'name':'Colour','category':'Colour','durationMinutes':120,'price':'110.00',"
                + "'processing':[{'afterMinutes':30,'minutes':60}]"))
      services.put(
          json("{" + terms + "}").getString("name"), salon.aService("{" + terms + "}", everyone));
    List<JsonObject> appointments =
        Concurrently.atOnce(everyone.length, n -> bookDay(salon, services, everyone[n], n)).stream()
            .flatMap(List::stream)
            .toList();
    return new BusySaturday(salon, stylists, services, appointments);
  }

  /** A time such as "10:00" on that Saturday, with its offset. */
  public String at(String time) {
    return salon.at(DATE + "T" + time);
  }

  private static String hire(Salon salon, String name, int number) {
    String id = salon.client().post("/v1/stylists", JsonObject.of("name", name + " Sample")).id();
    LocalTime start = startOf(number);
    JsonObject schedule =
        new JsonObject(Salon.everyDay(start.toString(), start.plusHours(9).toString()));
    JsonObject lunch =
        json(
                "{'start':'%s','end':'%s','label':'Lunch'}",
                start.plusHours(4), start.plusMinutes(270))
            .put("days", List.copyOf(schedule.getJsonObject("weekly").fieldNames()));
    salon.schedule(id, schedule.put("breaks", JsonArray.of(lunch)).encode()).expect(200);
    return id;
  }

  private static List<JsonObject> bookDay(
      Salon salon, Map<String, String> services, String stylist, int number) {
    List<JsonObject> booked = new ArrayList<>();
    for (Visit visit : number % 3 == 1 ? COLOURING : CUTTING) {
      String time = DATE + "T" + startOf(number).plusMinutes(visit.after);
      JsonObject body =
          salon
              .wish(services.get(visit.service), stylist, time)
              .put("customer", customer(number * 10 + booked.size()));
      if (booked.size() == 3) body.put("notes", "Has a train to catch.");
      booked.add(salon.client().post("/v1/appointments", body).expect(201).json());
    }
    return booked;
  }

  private static JsonObject customer(int number) {
    if (number == 0)
      return json("{'name':'José O’Brien','email':'jose@example.com','phone':'+12125550123'}");
    return json(
        "{'name':'%s %s','email':'customer%d@example.com','phone':'+1%d55501%02d'}",
        FIRST_NAMES.get((number + number / 10) % 10),
        SURNAMES.get((number / 10 + 5 * ((number + number / 10) % 10)) % 12),
        number,
        number < 60 ? 718 : 347,
        30 + number % 60);
  }

  private static LocalTime startOf(int stylist) {
    return LocalTime.of(8 + (stylist + 1) % 3, 0);
  }
}
