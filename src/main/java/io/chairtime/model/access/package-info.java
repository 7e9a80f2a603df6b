/** Accounts, credentials and roles, and which appointments each caller may access. */
@NullMarked
package io.chairtime.model.access;

import org.jspecify.annotations.NullMarked;
