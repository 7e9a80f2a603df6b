/** Who is calling: credentials, tokens, addresses and rate limits. */
@NullMarked
package io.chairtime.identity;

import org.jspecify.annotations.NullMarked;
