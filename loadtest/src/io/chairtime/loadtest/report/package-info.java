/** Writes a load run's results as a text table, as JSON and as an HTML page. */
@NullMarked
package io.chairtime.loadtest.report;

import org.jspecify.annotations.NullMarked;
