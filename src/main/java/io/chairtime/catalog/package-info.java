/** What a company offers and who it knows: shops, stylists, services, hours and customers. */
@NullMarked
package io.chairtime.catalog;

import org.jspecify.annotations.NullMarked;
