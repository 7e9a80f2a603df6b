# Online payments, refunds and Stripe's webhook.

paths:
  /v1/appointments/{id}/payment-intent:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Payments]
      operationId: pay
      summary: Get a PaymentIntent for a booking
      description: >-
        Asking again gives the same one while that can be paid. Refusals are `not_set_up`,
        `invalid_transition` and `payment_refused`.
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/CheckoutRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Checkout"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/payments:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Payments]
      operationId: listPayments
      summary: List a booking's PaymentIntents
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PaymentPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/refund:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Payments]
      operationId: refund
      summary: Return some or all of a booking's money
      description: >-
        What was paid online goes back first, through Stripe. What was paid at the desk is only noted.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/RefundRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/retry-refund:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Payments]
      operationId: retryRefund
      summary: Try a booking's failed refunds again
      description: >-
        It covers each of the booking's PaymentIntents. If no refund has failed, nothing happens.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /webhooks/stripe:
    post:
      tags: [Payments]
      operationId: stripeEvent
      summary: Take an event from Stripe
      description: >-
        It needs a valid `Stripe-Signature`.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {type: object}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    PaymentPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Payment"}}
        nextCursor: {type: [string, "null"]}

    RefundRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      properties:
        amount: {$ref: "#/components/schemas/Decimal", description: "At most the booking's `refundable`, which is the default."}

    CheckoutRequest:
      type: object
      properties:
        pay: {enum: [price, deposit], description: "By default the deposit, where there is one."}

    Payment:
      type: object
      required: [paymentIntentId, status, amount, refunded, currency, stripeAccountId, detail, createdAt]
      properties:
        paymentIntentId: {type: string}
        status: {enum: [open, failed, cancelled, succeeded, refund_due, refunded, refund_failed]}
        amount: {$ref: "#/components/schemas/Amount"}
        refunded: {$ref: "#/components/schemas/Amount", description: "The total of its refunds that have not failed."}
        currency: {type: string}
        stripeAccountId: {type: [string, "null"]}
        detail: {type: [string, "null"]}
        createdAt: {$ref: "#/components/schemas/Instant"}

    Checkout:
      allOf: [{$ref: "#/components/schemas/Payment"}]
      required: [clientSecret, publishableKey]
      properties:
        clientSecret: {type: string}
        publishableKey: {type: [string, "null"]}
