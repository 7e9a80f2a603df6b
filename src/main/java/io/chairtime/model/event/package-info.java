/** The record of what has changed, which streams, webhooks and messages all start from. */
@NullMarked
package io.chairtime.model.event;

import org.jspecify.annotations.NullMarked;
