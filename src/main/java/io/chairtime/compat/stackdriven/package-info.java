/** The StackDriven Appointment API, translated to Chairtime's application services. */
@NullMarked
package io.chairtime.compat.stackdriven;

import org.jspecify.annotations.NullMarked;
