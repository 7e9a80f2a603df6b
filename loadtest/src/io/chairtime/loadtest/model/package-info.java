/**
 * The model test: seeded, concurrent calls on a real node, each judged by a naive model. The model
 * uses none of the product's rule code. See docs/model-test.md.
 */
@NullMarked
package io.chairtime.loadtest.model;

import org.jspecify.annotations.NullMarked;
