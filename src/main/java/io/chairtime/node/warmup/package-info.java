/** What a starting node does so that its first requests are as quick as the later ones. */
@NullMarked
package io.chairtime.node.warmup;

import org.jspecify.annotations.NullMarked;
