/** Online payments and refunds through Stripe. */
@NullMarked
package io.chairtime.payments;

import org.jspecify.annotations.NullMarked;
