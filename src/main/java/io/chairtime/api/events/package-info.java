/** Routes for event streams, webhooks and messages. */
@NullMarked
package io.chairtime.api.events;

import org.jspecify.annotations.NullMarked;
