# What every area shares: the title, the tags, authentication, and common parameters and schemas.
# OpenApiDocument merges the files of this folder into /openapi.json, so a $ref may point to a
# component in any of them. It also moves each field's `default` into the field's description.

openapi: 3.1.0
info:
  title: Chairtime
  version: "1"
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: |
    A real-time appointment engine for salon and barber chains.

    - Ids are opaque strings. Money is a decimal string in the shop's currency.
    - Instants come in as RFC 3339 with any offset, and go out with the shop's. Dates are the shop's.
    - A request with a field that is not listed here is refused. Answers may gain fields.
    - `PATCH` changes the fields that it is given. Null clears a field that may be null.
    - Every write takes an `Idempotency-Key`, but for those on one's own account and session.
    - `x-roles` names who may call an operation. What is beyond a caller's reach answers 404.
servers:
  - {url: /, description: The node that serves this document.}
security:
  - oauth: [read]
  - cookie: []
tags:
  - {name: Booking}
  - {name: Availability}
  - {name: Waitlist}
  - {name: Catalogue}
  - {name: Customers}
  - {name: Public, description: For booking pages. Hold and order ids are secret tokens here.}
  - {name: Accounts}
  - {name: Access}
  - {name: Partners}
  - {name: Events}
  - {name: Messages}
  - {name: Payments}
  - {name: Data}
  - {name: Operations}

components:
  securitySchemes:
    oauth:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: /v1/oauth/token
          scopes: {read: Read what the role may., write: Change what the role may.}
      description: A person's access token, from /v1/auth/login, is sent the same way.
    cookie:
      type: apiKey
      in: cookie
      name: chairtime
      description: >-
        From /v1/auth/login. Over HTTPS its name is `__Host-chairtime`. A write also needs the
        session's `csrfToken` as `X-CSRF-Token`.
    apiKey: {type: apiKey, in: header, name: x-api-key, description: A public key's secret.}
    clientId: {type: apiKey, in: header, name: x-client-id, description: A public key's id.}

  parameters:
    id: {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    shop: {name: shop, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    stylist: {name: stylist, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    resource: {name: resource, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    serviceId: {name: serviceId, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}}
    stylistId: {name: stylistId, in: query, schema: {$ref: "#/components/schemas/Id"}}
    resourceId: {name: resourceId, in: query, schema: {$ref: "#/components/schemas/Id"}}
    durationMinutes: {name: durationMinutes, in: query, description: Of a flexible service., schema: {type: integer}}
    quantity: {name: quantity, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 1}}
    from: {name: from, in: query, required: true, schema: {$ref: "#/components/schemas/Date"}}
    to: {name: to, in: query, required: true, description: Included. Up to 93 days in all., schema: {$ref: "#/components/schemas/Date"}}
    service: {name: service, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    block: {name: block, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    customer: {name: customer, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    date: {name: date, in: path, required: true, schema: {$ref: "#/components/schemas/Date"}}
    kind: {name: kind, in: path, required: true, schema: {enum: [shops, stylists, services, customers, appointments]}}
    code: {name: code, in: path, required: true, schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 50}}
    cursor: {name: cursor, in: query, description: The last page's nextCursor., schema: {type: string}}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        For 24 hours, a repeat of a request that succeeded gets the first answer and has no further
        effect. Another request under the same key gets 422. A refusal does not use up the key.
      schema: {type: string, minLength: 1, maxLength: 255}

  responses:
    Problem:
      description: An RFC 9457 problem. A 429 or 503 carries Retry-After.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Id: {type: string}
    Name: {type: string, minLength: 1, maxLength: 200}
    Date: {type: string, format: date}
    Instant: {type: string, format: date-time}
    TimeOfDay: {type: string, pattern: "^(([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00)$"}
    Decimal: {type: string, pattern: "^[0-9]{1,12}(\\.[0-9]{1,4})?$", examples: ["35.00"]}
    Amount: {type: string, pattern: "^[0-9]+(\\.[0-9]+)?$", description: In the currency's own digits.}
    Weekday: {enum: [monday, tuesday, wednesday, thursday, friday, saturday, sunday]}
    OptionalId: {type: [string, "null"]}
    OptionalInstant: {type: [string, "null"], format: date-time}
    OptionalDecimal: {oneOf: [{$ref: "#/components/schemas/Decimal"}, {type: "null"}]}
    Weekdays: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Weekday"}}
    Ids: {type: array, items: {$ref: "#/components/schemas/Id"}}
    Problem:
      type: object
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code:
          enum: [invalid_request, unauthenticated, forbidden, not_found, method_not_allowed,
            slot_taken, outside_hours, off_grid, too_soon, too_far, leaves_gap, too_late,
            invalid_transition, order_closed,
            order_expired, already_exists, in_use, shift_overlap, limit_reached, too_large,
            plan_limit, rate_limited, not_set_up, payment_refused,
            idempotency_key_reused, unavailable, internal_error]
        detail: {type: string}
        field: {type: string, description: "The field at fault, such as customer.email."}
        clashes: {$ref: "#/components/schemas/Clashes", description: "Of a series that was refused."}

    Quiet:
      type: object
      properties:
        skipNotifications: {type: boolean, default: false, description: "For staff: send no one a message about this request."}

    Accepted:
      type: object
      required: [status]
      properties:
        status: {const: accepted}

    EmailOnly:
      type: object
      required: [email]
      properties:
        email: {type: string, maxLength: 254}

    NameOnly:
      type: object
      required: [name]
      properties:
        name: {$ref: "#/components/schemas/Name"}
