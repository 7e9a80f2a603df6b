/** The load scenarios that a tester can run against a node, and the checks that end each one. */
@NullMarked
package io.chairtime.loadtest.scenario;

import org.jspecify.annotations.NullMarked;
