/** What people are told, and how it reaches them. */
@NullMarked
package io.chairtime.messages;

import org.jspecify.annotations.NullMarked;
