/**
 * Import and export as CSV. It all runs on threads of its own, which wait for the other services.
 */
@NullMarked
package io.chairtime.transfer;

import org.jspecify.annotations.NullMarked;
