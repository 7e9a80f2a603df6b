/** Posts a company's events to its own systems. */
@NullMarked
package io.chairtime.webhooks;

import org.jspecify.annotations.NullMarked;
