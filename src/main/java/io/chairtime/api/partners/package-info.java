/** Routes for managing partners, and those that partners call. */
@NullMarked
package io.chairtime.api.partners;

import org.jspecify.annotations.NullMarked;
