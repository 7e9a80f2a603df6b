/**
 * CSV import and export. Each runs on a thread of its own, and blocks while it waits for the other
 * services.
 */
@NullMarked
package io.chairtime.transfer;

import org.jspecify.annotations.NullMarked;
