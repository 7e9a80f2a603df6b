/** Routes for customers, and for importing and exporting records. */
@NullMarked
package io.chairtime.api.customers;

import org.jspecify.annotations.NullMarked;
