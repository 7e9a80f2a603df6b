/** The API of MatchEngine, translated to the application services. */
@NullMarked
package io.chairtime.compat.matchengine;

import org.jspecify.annotations.NullMarked;
