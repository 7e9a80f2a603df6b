/** What a company sets up: shops, stylists and other resources, services, prices and schedules. */
@NullMarked
package io.chairtime.model.catalog;

import org.jspecify.annotations.NullMarked;
