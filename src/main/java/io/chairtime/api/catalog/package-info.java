/** Routes for the company, its shops, stylists, resources, services, schedules and blocks. */
@NullMarked
package io.chairtime.api.catalog;

import org.jspecify.annotations.NullMarked;
