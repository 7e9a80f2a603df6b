/**
 * Email, SMS, WhatsApp and in-app messages: who gets them, their texts, the outbox and the
 * providers that send them.
 */
@NullMarked
package io.chairtime.messages;

import org.jspecify.annotations.NullMarked;
