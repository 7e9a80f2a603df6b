/** Other businesses that book for their own users. */
@NullMarked
package io.chairtime.partners;

import org.jspecify.annotations.NullMarked;
