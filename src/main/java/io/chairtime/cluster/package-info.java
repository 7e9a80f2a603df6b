/** Several nodes as one: who is a member, where each shop belongs, and the hop that gets there. */
@NullMarked
package io.chairtime.cluster;

import org.jspecify.annotations.NullMarked;
