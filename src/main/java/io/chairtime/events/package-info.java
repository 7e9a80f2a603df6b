/**
 * Delivers stored events: to live streams, and through the relay to webhooks and messages. It also
 * streams snapshots of a shop's day, and writes the events of reminders.
 */
@NullMarked
package io.chairtime.events;

import org.jspecify.annotations.NullMarked;
