package io.chairtime.model.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopIndexTest {
  private record Place(double latitude, double longitude) {
    /** The haversine of the angle between two places, which rises with their distance. */
    double haversineTo(Place other) {
      double north = Math.sin(Math.toRadians(latitude - other.latitude) / 2);
      double east = Math.sin(Math.toRadians(longitude - other.longitude) / 2);
      return north * north
          + Math.cos(Math.toRadians(latitude))
              * Math.cos(Math.toRadians(other.latitude))
              * east
              * east;
    }

    GlobePoint point() {
      return GlobePoint.at(latitude, longitude);
    }
  }

  private final Random random = new Random(1);

  @Test
  void thePagesAreThoseOfSortingAllShopsByDistance() {
    List<Place> places = new ArrayList<>();
    List<ShopIndex.Listing> listings = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      places.add(i % 10 == 9 ? places.get(random.nextInt(i)) : aPlace());
      listings.add(
          new ShopIndex.Listing(i + 1, i % 2 == 0 ? "Odd" : "Even", places.get(i).point()));
    }
    listings.add(new ShopIndex.Listing(301, "Odd, with no place", null));
    ShopIndex index = new ShopIndex(listings);

    for (Place from :
        Stream.concat(
                Stream.of(
                    new Place(90, 0), new Place(-90, 77), new Place(0, 180), new Place(0, -180)),
                Stream.generate(this::aPlace).limit(30))
            .toList()) {
      List<Long> expected =
          Stream.concat(
                  LongStream.rangeClosed(1, 300)
                      .boxed()
                      .sorted(
                          Comparator.comparingDouble(
                              id -> from.haversineTo(places.get(id.intValue() - 1)))),
                  Stream.of(301L))
              .toList();
      assertThat(all(index, null, from.point())).as("%s", from).isEqualTo(expected);
      assertThat(all(index, "odd", from.point()))
          .isEqualTo(expected.stream().filter(id -> id % 2 == 1).toList());
    }
    assertThat(all(index, "ev", null)).hasSize(150).isSorted().allMatch(id -> id % 2 == 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cafe ZOE       | 1
          zoë caf        | 1
          musterstrasse  | 1
          obriens        | 2
          O'Brien's      | 2
          lodz 12        | 2
          kobenhavn      | 3
          渋谷           | 4
          ΑΘΗΝΑΣ         | 5
          istanbul       | 5
          zoe lodz       |
          """)
  void wordsMatchWhateverTheirCaseAndAccents(String query, Long shop) {
    List<String> texts =
        List.of(
            "Café Zoë, Musterstraße 3",
            "O’Brien’s, 12 Sample Road, Łódź",
            "København",
            "東京都渋谷区",
            "Αθηνάς, İstanbul");
    ShopIndex index =
        new ShopIndex(
            IntStream.range(0, texts.size())
                .mapToObj(i -> new ShopIndex.Listing(i + 1, texts.get(i), null))
                .toList());

    assertThat(all(index, query, null)).isEqualTo(Stream.ofNullable(shop).toList());
  }

  /** Two in three are near a pole or the date line. */
  private Place aPlace() {
    int side = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(3)) {
      case 0 -> new Place(side * random.nextDouble(85, 90), random.nextDouble(-180, 180));
      case 1 -> new Place(random.nextDouble(-5, 5), side * random.nextDouble(175, 180));
      default -> new Place(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
    };
  }

  private static List<Long> all(ShopIndex index, String query, GlobePoint near) {
    List<Long> ids = new ArrayList<>();
    String cursor = null;
    do {
      Page<Long> page = index.find(query, near, null, new Page.Request(7, cursor));
      ids.addAll(page.items());
      cursor = page.nextCursor();
    } while (cursor != null);
    return ids;
  }
}
