/**
 * What has happened, on its way to those who listen: live streams, and the relay to the outboxes.
 */
@NullMarked
package io.chairtime.events;

import org.jspecify.annotations.NullMarked;
