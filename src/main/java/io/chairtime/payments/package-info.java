/** Takes and returns money through Stripe. */
@NullMarked
package io.chairtime.payments;

import org.jspecify.annotations.NullMarked;
