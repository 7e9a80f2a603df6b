/** Who is calling: credentials, tokens and the founding of a company. */
@NullMarked
package io.chairtime.identity;

import org.jspecify.annotations.NullMarked;
