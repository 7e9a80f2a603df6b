package io.chairtime.model.access;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person's role on a company's staff, and what it applies to.
 *
 * @param shopIds the shops of a manager or a receptionist; empty for other roles
 * @param stylistId a stylist's own stylist record; null for other roles
 */
public record StaffPosition(Role role, List<Long> shopIds, @Nullable Long stylistId) {
  public static final StaffPosition OWNER = new StaffPosition(Role.OWNER, List.of(), null);
  private static final int MAX_SHOPS = 1000;

  public StaffPosition {
    if (!role.isStaff())
      throw Problem.invalid("role", "must be owner, manager, receptionist or stylist.");
    if (shopIds.isEmpty() == role.isLimitedToShops())
      throw Problem.invalid(
          "shopIds", "is required for a manager or a receptionist, and for no one else.");
    if ((stylistId == null) == (role == Role.STYLIST))
      throw Problem.invalid("stylistId", "is required for a stylist, and for no one else.");
    Require.atMost("shopIds", shopIds.size(), MAX_SHOPS);
    shopIds = shopIds.stream().distinct().toList();
  }
}
