/**
 * Runs several nodes as one service: cluster membership, which node owns each shop, and forwarding
 * requests to that node.
 */
@NullMarked
package io.chairtime.cluster;

import org.jspecify.annotations.NullMarked;
