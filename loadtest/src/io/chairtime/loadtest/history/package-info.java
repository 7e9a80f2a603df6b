/** Compares the pages' lists, searches and reports on two chains whose histories differ tenfold. */
@NullMarked
package io.chairtime.loadtest.history;

import org.jspecify.annotations.NullMarked;
