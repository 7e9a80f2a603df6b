package io.chairtime.identity;

import io.vertx.core.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The credential that a caller has shown, for a request that outlasts its first check.
 *
 * @param claims what a token for the same holder would say; none for a key
 * @param again checks it anew, and counts against no limit
 */
public record PresentedCredential(
    AccessTokens.@Nullable Claims claims, Supplier<Future<GrantedAccess>> again) {}
