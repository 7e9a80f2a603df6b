package io.chairtime.model.access;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person's place on a company's staff.
 *
 * @param shopIds those that a manager runs
 * @param stylistId the one that a stylist is
 */
public record StaffPosition(Role role, List<Long> shopIds, @Nullable Long stylistId) {
  public static final StaffPosition OWNER = new StaffPosition(Role.OWNER, List.of(), null);
  private static final int MAX_SHOPS = 1000;

  public StaffPosition {
    if (!role.isStaff()) throw Problem.invalid("role", "must be owner, manager or stylist.");
    if (shopIds.isEmpty() == (role == Role.MANAGER))
      throw Problem.invalid("shopIds", "is required for a manager, and for no one else.");
    if ((stylistId == null) == (role == Role.STYLIST))
      throw Problem.invalid("stylistId", "is required for a stylist, and for no one else.");
    Require.atMost("shopIds", shopIds.size(), MAX_SHOPS);
    shopIds = shopIds.stream().distinct().toList();
  }
}
