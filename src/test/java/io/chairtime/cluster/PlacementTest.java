package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.store.node.LiveNodes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Who serves, and which shops. */
class PlacementTest {
  private static final UUID A = new UUID(0, 1);
  private static final UUID B = new UUID(0, 2);
  private static final UUID C = new UUID(0, 3);

  private final Membership.View view =
      new Membership.View(
          List.of(A, B, C),
          IntStream.range(0, 271)
              .mapToObj(p -> Optional.of(List.of(A, B, C).get(p / 91)))
              .toList());

  @Test
  void consecutiveShopsSpreadOverTheNodes() {
    ShardMap map = ShardMap.of(view, Set.of(A, B, C));

    assertThat(
            LongStream.rangeClosed(1, 90)
                .boxed()
                .collect(Collectors.groupingBy(map::ownerOf))
                .values())
        .hasSize(3)
        .allMatch(shops -> shops.size() >= 20);
  }

  @Test
  void onlyTheShopsOfANodeWithoutLeasesMove() {
    ShardMap before = ShardMap.of(view, Set.of(A, B, C));
    ShardMap after = ShardMap.of(view, Set.of(A, C));

    for (long shop = 1; shop <= 300; shop++) {
      if (B.equals(before.ownerOf(shop))) assertThat(after.ownerOf(shop)).isIn(A, C);
      else assertThat(after.ownerOf(shop)).isEqualTo(before.ownerOf(shop));
    }
  }

  @Test
  void theLargerSidePrevailsAndOfEqualsTheOlder() {
    LiveNodes.Entry oldest = new LiveNodes.Entry(A, A, Instant.ofEpochSecond(1), true);
    LiveNodes.Entry second = new LiveNodes.Entry(B, B, Instant.ofEpochSecond(2), true);
    LiveNodes.Entry third = new LiveNodes.Entry(C, B, Instant.ofEpochSecond(3), true);
    LiveNodes.Entry dead = new LiveNodes.Entry(A, A, Instant.ofEpochSecond(1), false);

    assertThat(new LiveNodes(List.of(oldest, second, third)).prevailingSide()).contains(B);
    assertThat(new LiveNodes(List.of(second, oldest)).prevailingSide()).contains(A);
    assertThat(new LiveNodes(List.of(second, dead)).prevailingSide()).contains(B);
  }

  @Test
  void aNodeStartsToServeOnlyWhenItPrevailsAndStopsOnlyWhenItHasNotForAWhile() {
    MajorityStatus majority = new MajorityStatus();
    long second = TimeUnit.SECONDS.toNanos(1);

    assertThat(majority.update(false, 0)).isFalse();
    assertThat(majority.update(true, second)).isTrue();
    assertThat(majority.update(false, 3 * second)).isTrue();
    assertThat(majority.update(false, 4 * second)).isFalse();
  }
}
