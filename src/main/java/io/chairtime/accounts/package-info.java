/** Who may get in: people with their sessions and jobs, and the credentials of programs. */
@NullMarked
package io.chairtime.accounts;

import org.jspecify.annotations.NullMarked;
