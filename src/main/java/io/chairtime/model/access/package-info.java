/** Who is asking: accounts, credentials and roles, and which appointments each may reach. */
@NullMarked
package io.chairtime.model.access;

import org.jspecify.annotations.NullMarked;
