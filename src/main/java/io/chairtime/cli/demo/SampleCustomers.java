package io.chairtime.cli.demo;

import io.chairtime.model.Contact;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The sample chain's made-up customers. Their addresses and numbers are in the ranges that are
 * reserved for fiction. Those at even positions go to the barbers.
 */
final class SampleCustomers {
  /** How many of the first customers come again and again. */
  static final int REGULARS = 150;

  private static final List<String> BARBERS_CUSTOMERS =
      words(
          """
          Ben Dev Femi Hugo Jun Kofi Omar Theo Mateo Anders Ravi Callum Yusuf Wes Emeka Noah Tomás
          Idris Felix Kenji Marcus Levi Andrés Sami Otis Björn Malik Jonah Pavel\
          """);
  private static final List<String> SALON_CUSTOMERS =
      words(
          """
          Ada Carla Elif Greta Inês Lena Maya Noor Zoë Imani Saoirse Yuki Camille Rosa Tess Anika
          Bea Chloé Freya Hana Leila Mei Nadia Odette Paloma Ruth Simone Talia Wren\
          """);
  private static final List<String> SURNAMES =
      words(
          """
          Applewick Birchmoor Cloverly Dunmarrow Elmsby Fernhollow Glenwick Hazelmere Ivorsby
          Juniper Kestrel Larkspur Marigold Nettleby Oakhollow Pebbleton Quillon Rosewick
          Sorrel Thistledown Umberly Valdeluna Willowby Yarrow Zephyr Montecielo Lindenbach
          Belrivière Hoshimori Solvang-Reed O’Larkin\
          """);
  private static final List<String> AREA_CODES = List.of("212", "718", "347", "917");

  static final Contact JOSE = new Contact("José O’Brien", "jose.obrien@example.com", phone(23));

  static final List<Contact> ALL =
      IntStream.range(0, 360).mapToObj(SampleCustomers::customer).toList();

  private SampleCustomers() {}

  private static Contact customer(int number) {
    if (number == 0) return JOSE;
    List<String> firstNames = number % 2 == 0 ? BARBERS_CUSTOMERS : SALON_CUSTOMERS;
    // The lists' lengths have no common factor, so no name occurs twice.
    String name =
        firstNames.get(number / 2 % firstNames.size())
            + " "
            + SURNAMES.get(number * 7 % SURNAMES.size());
    String email =
        Normalizer.normalize(name, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replace(' ', '.')
                .replaceAll("[^a-z.-]", "")
            + "@example.com";
    return new Contact(
        name, number % 11 == 5 ? null : email, number % 11 == 8 ? null : phone(23 + number));
  }

  private static String phone(int number) {
    return String.format(
        Locale.ROOT, "+1 %s 555 01%02d", AREA_CODES.get(number / 100), number % 100);
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+", -1));
  }
}
