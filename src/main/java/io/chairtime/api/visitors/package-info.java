/** Routes under {@code /v1/public}, for people who book with no account. */
@NullMarked
package io.chairtime.api.visitors;

import org.jspecify.annotations.NullMarked;
