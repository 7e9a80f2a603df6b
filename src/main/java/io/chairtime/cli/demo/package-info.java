/** The sample chain that the demo starts with. */
@NullMarked
package io.chairtime.cli.demo;

import org.jspecify.annotations.NullMarked;
