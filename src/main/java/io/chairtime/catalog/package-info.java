/**
 * Reading and editing a company's catalogue: its shops, stylists, resources, services, schedules
 * and blocks.
 */
@NullMarked
package io.chairtime.catalog;

import org.jspecify.annotations.NullMarked;
