# Holds, orders, visits, reservations, series and the waitlist.

paths:
  /v1/holds:
    post:
      tags: [Booking]
      operationId: hold
      summary: Hold a time
      description: >-
        Decided in memory. The hold ends with its order, `holdSeconds` after that opened. Refusals
        are 409 with `slot_taken`, `outside_hours`, `off_grid`, `too_soon`, `too_far`,
        `leaves_gap` or `order_closed`, and 410 with `order_expired`.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/HoldRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/holds/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Booking]
      operationId: releaseHold
      summary: Release a hold
      description: >-
        A hold that has expired, been released or been submitted gives `invalid_transition`.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/orders:
    post:
      tags: [Booking]
      operationId: openOrder
      summary: Open an order with no holds yet
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OrderRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/orders/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Booking]
      operationId: getOrder
      summary: Read an order
      x-roles: [owner, manager, receptionist, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/orders/{id}/submit:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: submitOrder
      summary: Book an order's holds, all or none
      description: >-
        Answers once the bookings are durable. A submitted order takes nothing more.
        A hold whose time, service, stylist or resource is no longer offered is refused as a new
        claim would be. Nothing is then booked, and the order stays open.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SubmitRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/visits:
    post:
      tags: [Booking]
      operationId: holdVisit
      summary: Hold several services in a row, all or none
      description: >-
        The first step is on the grid. Each later one starts as soon as it can, within
        `maxWaitMinutes` of the one before. The answer is the whole order, to be submitted like any
        other.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/VisitRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/reservations:
    post:
      tags: [Booking]
      operationId: reserve
      summary: Keep a time for longer than a hold
      description: >-
        As durable as a booking. It stands until it is accepted, cancelled or reaches its
        `expiresAt`.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ReservationRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/series:
    post:
      tags: [Booking]
      operationId: bookSeries
      summary: Book the same thing every so many weeks
      description: >-
        At the same wall-clock time, in one order whose id is the series'. A refusal is 409, and
        names the dates in `clashes`.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SeriesRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Series"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/waitlist:
    post:
      tags: [Waitlist]
      operationId: joinWaitlist
      summary: Wait for a time
      description: >-
        When a start in the window is free, the first entry that it suits gets a reservation for
        `waitlistOfferSeconds`. An entry gets one offer.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistRequest"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistEntry"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/waitlist/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Waitlist]
      operationId: getWaitlistEntry
      summary: Read an entry
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistEntry"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Waitlist]
      operationId: leaveWaitlist
      summary: Withdraw an entry that is still waiting
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/waitlist:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Waitlist]
      operationId: listWaitlist
      summary: List a shop's entries, oldest first
      x-roles: [owner, manager, receptionist]
      parameters:
        - {name: current, in: query, description: "Only the entries whose `to` has not passed.", schema: {type: boolean, default: false}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistPage"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Override:
      type: array
      description: Rules that staff set aside. An overlap is never allowed.
      items: {enum: [hours, grid, notice, horizon, gaps, length, past]}
    Choice:
      type: object
      required: [serviceId]
      properties:
        serviceId: {$ref: "#/components/schemas/Id"}
        stylistId: {$ref: "#/components/schemas/Id", description: "By default as the service's assignment says."}
        resourceId: {$ref: "#/components/schemas/Id", description: "The one to take from its pool. By default any."}
        durationMinutes: {type: integer, description: "Of a flexible service. By default its least."}
        quantity: {type: integer, minimum: 1, maximum: 200, default: 1}
        alongside: {$ref: "#/components/schemas/Ids", description: "Further stylists or resources who are booked for the same time."}

    Wish:
      allOf: [{$ref: "#/components/schemas/Choice"}]
      required: [shopId, start]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        start: {$ref: "#/components/schemas/Instant"}
        override: {$ref: "#/components/schemas/Override"}

    Remarks:
      type: object
      properties:
        notes: {type: [string, "null"], maxLength: 2000}
        metadata: {type: object, maxProperties: 50, additionalProperties: {type: string, maxLength: 500}}
        customFields:
          type: object
          description: Answers to the company's custom fields.
          additionalProperties: {type: [string, number, boolean]}

    HoldRequest:
      allOf: [{$ref: "#/components/schemas/Wish"}]
      properties:
        orderId: {$ref: "#/components/schemas/Id", description: "By default a new order."}

    BookingRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}, {$ref: "#/components/schemas/Wish"}, {$ref: "#/components/schemas/Remarks"}]
      properties:
        customer: {$ref: "#/components/schemas/NewCustomer", description: "Left out for a walk-in."}
        customerId: {$ref: "#/components/schemas/Id", description: "For staff and servers, in place of `customer`."}

    ReservationRequest:
      allOf: [{$ref: "#/components/schemas/BookingRequest"}]
      properties:
        expiresAt: {$ref: "#/components/schemas/Instant", description: "By default never."}

    SeriesRequest:
      allOf: [{$ref: "#/components/schemas/BookingRequest"}]
      required: [count]
      properties:
        count: {type: integer, minimum: 2, maximum: 100}
        everyWeeks: {type: integer, minimum: 1, maximum: 52, default: 1}
        skipClashes: {type: boolean, default: false, description: "Book the dates that can be had."}
        status: {enum: [requested, confirmed], description: "In place of what the shop's autoConfirm gives."}

    Series:
      type: object
      required: [id, appointments, clashes]
      properties:
        id: {$ref: "#/components/schemas/Id", description: "Also the id of its order."}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        clashes: {$ref: "#/components/schemas/Clashes", description: "The dates that were skipped."}

    Visit:
      type: object
      required: [steps]
      properties:
        steps: {type: array, minItems: 1, maxItems: 6, items: {$ref: "#/components/schemas/Choice"}}
        maxWaitMinutes: {type: integer, minimum: 0, maximum: 240, default: 0}

    VisitRequest:
      allOf: [{$ref: "#/components/schemas/Visit"}]
      required: [shopId, start]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        start: {$ref: "#/components/schemas/Instant"}
        override: {$ref: "#/components/schemas/Override"}
        orderId: {$ref: "#/components/schemas/Id", description: "By default a new order."}

    WaitlistRequest:
      allOf: [{$ref: "#/components/schemas/Choice"}]
      required: [shopId, from, to]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        from: {$ref: "#/components/schemas/Instant", description: "The first start that will do."}
        to: {$ref: "#/components/schemas/Instant", description: "Excluded, and within 31 days of from."}
        customer: {$ref: "#/components/schemas/NewCustomer"}
        customerId: {$ref: "#/components/schemas/Id", description: "For staff and servers, in place of `customer`."}

    WaitlistEntry:
      type: object
      required: [id, status, shopId, serviceId, stylistId, resourceId, durationMinutes, quantity, from,
        to, customer, offerId, createdAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        status: {enum: [waiting, offered, booked, declined, lapsed, expired, withdrawn]}
        shopId: {$ref: "#/components/schemas/Id"}
        serviceId: {$ref: "#/components/schemas/Id"}
        stylistId: {$ref: "#/components/schemas/OptionalId"}
        resourceId: {$ref: "#/components/schemas/OptionalId"}
        durationMinutes: {type: [integer, "null"]}
        quantity: {type: integer}
        from: {$ref: "#/components/schemas/Instant"}
        to: {$ref: "#/components/schemas/Instant"}
        customer: {$ref: "#/components/schemas/Customer"}
        offerId: {$ref: "#/components/schemas/OptionalId", description: "The reservation that was made for it."}
        createdAt: {$ref: "#/components/schemas/Instant"}

    WaitlistPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/WaitlistEntry"}}
        nextCursor: {type: [string, "null"]}

    OrderRequest:
      type: object
      required: [shopId]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}

    SubmitRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}, {$ref: "#/components/schemas/Remarks"}]
      properties:
        customer: {$ref: "#/components/schemas/NewCustomer"}
        customerId: {$ref: "#/components/schemas/Id", description: "For staff and servers, in place of `customer`."}
        walkIn: {type: boolean, default: false, description: "For staff, in place of a customer."}
        status: {enum: [requested, confirmed], description: "For staff. In place of what the shop's autoConfirm gives."}
        holdIds:
          $ref: "#/components/schemas/Ids"
          description: >-
            The holds to book; the order's others are released. If one is gone, the answer is 410.
            By default all that the order has.
        guests:
          type: object
          maxProperties: 100
          additionalProperties: {$ref: "#/components/schemas/Name"}
          description: >-
            For each hold that is for someone else, its id and that person's name. A visitor cannot
            book one person with stylists twice at the same time.

    Order:
      type: object
      required: [id, status, shopId, expiresAt, appointments]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        status: {enum: [open, submitted, expired]}
        shopId: {$ref: "#/components/schemas/Id"}
        expiresAt: {type: [string, "null"], format: date-time, description: "Null once submitted."}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
