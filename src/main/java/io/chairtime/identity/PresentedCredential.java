package io.chairtime.identity;

import io.vertx.core.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The credential that a caller presented, kept so that a long request, such as a stream, can check
 * it again.
 *
 * @param claims the claims that a token for the same holder would have; null for a key
 * @param again checks the credential again, without counting against a rate limit
 */
public record PresentedCredential(
    AccessTokens.@Nullable Claims claims, Supplier<Future<GrantedPermissions>> again) {}
