/** The commands, their settings, and the wiring of a node. */
@NullMarked
package io.chairtime.cli;

import org.jspecify.annotations.NullMarked;
