/** Partners, which are other businesses that book for their own users, and their commissions. */
@NullMarked
package io.chairtime.partners;

import org.jspecify.annotations.NullMarked;
