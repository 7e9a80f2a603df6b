/** A company's customers: finding, editing, exporting and erasing them. */
@NullMarked
package io.chairtime.customers;

import org.jspecify.annotations.NullMarked;
