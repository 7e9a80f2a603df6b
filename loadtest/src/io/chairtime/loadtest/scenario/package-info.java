/** The loads that a tester can put on a node, and the checks that end each. */
@NullMarked
package io.chairtime.loadtest.scenario;

import org.jspecify.annotations.NullMarked;
