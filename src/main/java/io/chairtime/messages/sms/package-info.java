/**
 * Text messages through Twilio: their words and length, who may be texted, and what Twilio reports
 * back. The outbox that they wait in belongs to {@code messages}.
 */
@NullMarked
package io.chairtime.messages.sms;

import org.jspecify.annotations.NullMarked;
