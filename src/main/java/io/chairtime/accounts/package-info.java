/**
 * Managing accounts, sessions, staff and API credentials. Checking them on each request is the job
 * of {@code identity}.
 */
@NullMarked
package io.chairtime.accounts;

import org.jspecify.annotations.NullMarked;
