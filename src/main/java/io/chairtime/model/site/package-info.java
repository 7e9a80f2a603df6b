/** A company's brand, and the rules for finding its shops by name or by place. */
@NullMarked
package io.chairtime.model.site;

import org.jspecify.annotations.NullMarked;
