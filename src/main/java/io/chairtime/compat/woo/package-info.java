/** The API of WooCommerce Appointments, translated to the application services. */
@NullMarked
package io.chairtime.compat.woo;

import org.jspecify.annotations.NullMarked;
