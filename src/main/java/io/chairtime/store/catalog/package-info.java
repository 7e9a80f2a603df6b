/** The SQL for companies, shops, resources, services, schedules and customers. */
@NullMarked
package io.chairtime.store.catalog;

import org.jspecify.annotations.NullMarked;
