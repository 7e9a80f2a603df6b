/** Authentication and authorisation: credentials, sessions, tokens, permissions and rate limits. */
@NullMarked
package io.chairtime.identity;

import org.jspecify.annotations.NullMarked;
