/** Routes for accounts, sessions, staff and credentials. */
@NullMarked
package io.chairtime.api.accounts;

import org.jspecify.annotations.NullMarked;
