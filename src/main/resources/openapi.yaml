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

webhooks:
  event:
    post:
      summary: An event, signed as Standard Webhooks says
      security: []
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
      responses:
        "2XX": {description: Delivered. Any other answer is tried again.}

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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager, stylist]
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
      x-roles: [owner, manager]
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
      x-roles: [owner, manager]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistEntry"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Waitlist]
      operationId: leaveWaitlist
      summary: Withdraw an entry that is still waiting
      x-roles: [owner, manager]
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
      x-roles: [owner, manager]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/WaitlistPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments:
    get:
      tags: [Booking]
      operationId: listAppointments
      summary: List bookings and holds by start
      description: >-
        A new or released hold shows here after some tens of milliseconds; all else at once.
      x-roles: [owner, manager, stylist, customer, partner]
      parameters:
        - name: shopId
          in: query
          schema: {$ref: "#/components/schemas/Id"}
        - name: stylistId
          in: query
          schema: {$ref: "#/components/schemas/Id"}
        - name: resourceId
          in: query
          schema: {$ref: "#/components/schemas/Id"}
        - name: customerId
          in: query
          schema: {$ref: "#/components/schemas/Id"}
        - name: from
          in: query
          description: The first start, as a date or an instant.
          schema: {type: string}
        - name: to
          in: query
          description: The last date, included, or an instant, excluded.
          schema: {type: string}
        - {name: trashed, in: query, schema: {type: boolean, default: false}}
        - name: status
          in: query
          description: Statuses, separated by commas. By default all but expired and released.
          schema: {type: string}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/AppointmentPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Booking]
      operationId: book
      summary: Book a time with no hold before it
      description: >-
        Answers once the booking is durable. Refused as a hold is.
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/DeskBooking"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Booking]
      operationId: getAppointment
      summary: Read a booking or a hold
      description: >-
        An ended hold can be read for an hour after its order ends.
      x-roles: [owner, manager, stylist, customer, partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Booking]
      operationId: annotate
      summary: Change a booking's notes, metadata or custom fields
      description: >-
        Each that is given replaces the old one whole.
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Amendment"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Booking]
      operationId: deleteAppointment
      summary: Delete an appointment
      description: >-
        Cancels it if it is still to come, and hides it from every route. Erasing its customer
        is what removes their data.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/history:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Booking]
      operationId: history
      summary: List who changed a booking, and how
      description: >-
        Oldest first, from its creation on.
      x-roles: [owner, manager, stylist]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/RevisionPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/reschedule:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: reschedule
      summary: Move a reserved, requested or confirmed booking
      description: >-
        It keeps its id and status, and unless its service or length changes, its price. If the new
        time is refused, it keeps the old one.
      x-roles: [owner, manager, stylist, customer, partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/RescheduleRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/confirm:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: confirm
      summary: Confirm a requested booking
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/reject:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: reject
      summary: Reject a requested booking
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/cancel:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: cancel
      summary: Cancel a reserved, requested or confirmed booking
      x-roles: [owner, manager, stylist, customer, partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/CancelRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/accept:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: accept
      summary: Turn a reservation into a booking
      description: >-
        It becomes `requested`, or `confirmed` with `autoConfirm`.
      x-roles: [owner, manager, stylist, customer, partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/AcceptRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/arrive:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: arrive
      summary: Note that the customer has arrived
      description: >-
        Once, for a requested or confirmed booking. It can then neither lapse nor be a no-show.
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/mark-paid:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: markPaid
      summary: Note that a booking has been paid
      description: >-
        Once, for a booking that has not been cancelled or rejected.
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/complete:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: complete
      summary: Complete a confirmed booking
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/no-show:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: markNoShow
      summary: Mark a confirmed booking as a no-show
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/availability:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: availability
      summary: Find the bookable starts of a service
      description: >-
        Every start offered can be claimed, and every other is refused.
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {name: appointmentId, in: query, description: "A booking to move. It is not in its own way.", schema: {$ref: "#/components/schemas/Id"}}
        - {name: sort, in: query, description: "With fit, the least dead time first.", schema: {enum: [start, fit], default: start}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/free-ranges:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: freeRanges
      summary: Find the stretches in which a service can be had
      description: >-
        For each stylist, or each resource that is hired alone. A booking that starts on the grid
        and ends within a range fits, unless it leaves a gap that its service forbids.
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/FreeRanges"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/visits/search:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    post:
      tags: [Availability]
      operationId: searchVisits
      summary: Find the starts of several services in a row
      description: >-
        One way for each start, over up to 31 days. It changes nothing.
      x-roles: [owner, manager, stylist, partner]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/VisitSearch"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/VisitPlans"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/availability/earliest:
    get:
      tags: [Availability]
      operationId: earliest
      summary: Find the first opening in each of several shops
      description: >-
        The earliest first. A shop with none is left out.
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {name: shopIds, in: query, required: true, description: "Up to 50, separated by commas.", schema: {type: string}}
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists/{stylist}/days/{date}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
      - {$ref: "#/components/parameters/date"}
    get:
      tags: [Availability]
      operationId: day
      summary: Lay out a stylist's day, with reasons
      description: >-
        A row for each grid step of the shifts that begin on the date, past midnight if they run
        that long.
      x-roles: [owner, manager, stylist]
      parameters:
        - name: durationMinutes
          in: query
          description: By default the shop's slotMinutes.
          schema: {type: integer, minimum: 1, maximum: 1440}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Day"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/company:
    get:
      tags: [Catalogue]
      operationId: getCompany
      summary: Read the company
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Company"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateCompany
      summary: Rename the company
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CompanyFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedCompany"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteCompany
      summary: Close the company and end its credentials
      description: >-
        Refused with `in_use` while appointments are still to come.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops:
    get:
      tags: [Catalogue]
      operationId: listShops
      summary: List shops
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ShopPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createShop
      summary: Add a shop
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewShop"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Shop"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Catalogue]
      operationId: getShop
      summary: Read a shop
      x-roles: [owner, manager, stylist, partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Shop"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateShop
      summary: Change a shop
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ShopFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedShop"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteShop
      summary: Delete a shop
      description: >-
        Refused with `in_use` while appointments are still to come.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/stylists:
    get:
      tags: [Catalogue]
      operationId: listStylists
      summary: List stylists
      x-roles: [owner, manager, stylist]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StylistPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createStylist
      summary: Add a stylist
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewStylist"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stylist"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/stylists/{stylist}:
    parameters:
      - {$ref: "#/components/parameters/stylist"}
    get:
      tags: [Catalogue]
      operationId: getStylist
      summary: Read a stylist
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stylist"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateStylist
      summary: Change a stylist
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/StylistFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stylist"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteStylist
      summary: Delete a stylist
      description: >-
        Refused with `in_use` while appointments are still to come. Past ones are kept.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Catalogue]
      operationId: listShopStylists
      summary: List the stylists who have a schedule in a shop
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StylistPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/services:
    get:
      tags: [Catalogue]
      operationId: listServices
      summary: List services
      x-roles: [owner, manager, stylist]
      parameters:
        - {name: category, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ServicePage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createService
      summary: Add a service
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewService"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Service"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/services/{service}:
    parameters:
      - {$ref: "#/components/parameters/service"}
    get:
      tags: [Catalogue]
      operationId: getService
      summary: Read a service
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Service"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateService
      summary: Change a service
      description: >-
        Appointments keep the length and price that they were made with.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ServiceFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Service"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteService
      summary: Delete a service
      description: >-
        Its appointments stand, and can still be moved.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/services:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Catalogue]
      operationId: listServicesOfShop
      summary: List what a shop offers, on its own terms
      description: >-
        Only services for which it has someone and something. `variations` are those of its
        stylists.
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ServicePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists/{stylist}/schedule:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
    get:
      tags: [Catalogue]
      operationId: getSchedule
      summary: Read a schedule
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Catalogue]
      operationId: putSchedule
      summary: Set a schedule, which places the stylist in the shop
      description: >-
        Refused with `shift_overlap` if the stylist would be due in two shops at once.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ScheduleFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateSchedule
      summary: Replace the weekly hours, the breaks or the overrides
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ScheduleFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteSchedule
      summary: Take the stylist out of the shop
      description: >-
        Refused with `in_use` while appointments are still to come. Past ones are kept.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists/{stylist}/schedule/overrides/{date}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
      - {$ref: "#/components/parameters/date"}
    put:
      tags: [Catalogue]
      operationId: putOverride
      summary: Replace one date's shifts
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OverrideRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteOverride
      summary: Put a date back on its weekly hours
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists/{stylist}/blocks:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
    get:
      tags: [Catalogue]
      operationId: listBlocks
      summary: List blocks
      x-roles: [owner, manager]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/BlockPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createBlock
      summary: Add a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewBlock"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedBlock"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/stylists/{stylist}/blocks/{block}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
      - {$ref: "#/components/parameters/block"}
    get:
      tags: [Catalogue]
      operationId: getBlock
      summary: Read a block
      x-roles: [owner, manager]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Block"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateBlock
      summary: Change a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/BlockFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedBlock"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteBlock
      summary: Delete a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources/{resource}/days/{date}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
      - {$ref: "#/components/parameters/date"}
    get:
      tags: [Availability]
      operationId: dayOfResource
      summary: Lay out a resource's day, with reasons
      description: >-
        A row for each grid step of the shifts that begin on the date, past midnight if they run
        that long.
      x-roles: [owner, manager, stylist]
      parameters:
        - name: durationMinutes
          in: query
          description: By default the shop's slotMinutes.
          schema: {type: integer, minimum: 1, maximum: 1440}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Day"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/resources:
    get:
      tags: [Catalogue]
      operationId: listResources
      summary: List resources
      x-roles: [owner, manager, stylist]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ResourcePage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createResource
      summary: Add a resource
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewResource"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Resource"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/resources/{resource}:
    parameters:
      - {$ref: "#/components/parameters/resource"}
    get:
      tags: [Catalogue]
      operationId: getResource
      summary: Read a resource
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Resource"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateResource
      summary: Change a resource
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ResourceFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Resource"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteResource
      summary: Delete a resource
      description: >-
        Refused with `in_use` while appointments are still to come. Past ones are kept.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Catalogue]
      operationId: listShopResources
      summary: List the resources that have a schedule in a shop
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ResourcePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources/{resource}/schedule:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
    get:
      tags: [Catalogue]
      operationId: getScheduleOfResource
      summary: Read a schedule
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Catalogue]
      operationId: putScheduleOfResource
      summary: Set a schedule, which places the resource in the shop
      description: >-
        Refused with `shift_overlap` if the resource would be due in two shops at once.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ScheduleFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateScheduleOfResource
      summary: Replace the weekly hours, the breaks or the overrides
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ScheduleFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteScheduleOfResource
      summary: Take the resource out of the shop
      description: >-
        Refused with `in_use` while appointments are still to come. Past ones are kept.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources/{resource}/schedule/overrides/{date}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
      - {$ref: "#/components/parameters/date"}
    put:
      tags: [Catalogue]
      operationId: putOverrideOfResource
      summary: Replace one date's shifts
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OverrideRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteOverrideOfResource
      summary: Put a date back on its weekly hours
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedSchedule"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources/{resource}/blocks:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
    get:
      tags: [Catalogue]
      operationId: listBlocksOfResource
      summary: List blocks
      x-roles: [owner, manager]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/BlockPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Catalogue]
      operationId: createBlockOfResource
      summary: Add a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewBlock"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedBlock"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/resources/{resource}/blocks/{block}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
      - {$ref: "#/components/parameters/block"}
    get:
      tags: [Catalogue]
      operationId: getBlockOfResource
      summary: Read a block
      x-roles: [owner, manager]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Block"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateBlockOfResource
      summary: Change a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/BlockFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangedBlock"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: deleteBlockOfResource
      summary: Delete a block
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers:
    get:
      tags: [Customers]
      operationId: listCustomers
      summary: List customers
      x-roles: [owner, manager]
      parameters:
        - name: name
          in: query
          description: Part of the name, in any case.
          schema: {type: string}
        - name: email
          in: query
          description: In any case.
          schema: {type: string}
        - name: phone
          in: query
          description: With any spacing and punctuation.
          schema: {type: string}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Customers]
      operationId: createCustomer
      summary: Add a customer
      description: >-
        Refused with `already_exists` if another customer has the phone or email.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewCustomer"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Customer"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    get:
      tags: [Customers]
      operationId: getCustomer
      summary: Read a customer
      description: >-
        Of a customer whom another shop added, a manager sees only the details given in their own
        shops, and only once the customer has come there.
      x-roles: [owner, manager]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Customer"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Customers]
      operationId: updateCustomer
      summary: Change a customer
      description: >-
        A manager can change only a customer whom their shops added, or who booked there while
        signed in.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CustomerFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Customer"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Customers]
      operationId: deleteCustomer
      summary: Delete a customer
      description: >-
        Appointments keep the contact details that they were made with.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/oauth/token:
    post:
      tags: [Access]
      operationId: token
      summary: Get an access token (RFC 6749 client credentials)
      description: >-
        The client's id and secret go in a Basic header or in the form.
      security: []
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/TokenRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}
        "400":
          description: The request is wrong.
          content: {application/json: {schema: {$ref: "#/components/schemas/TokenError"}}}
        "401":
          description: The client is unknown or its secret is wrong.
          content: {application/json: {schema: {$ref: "#/components/schemas/TokenError"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/availability:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Availability]
      operationId: newTimes
      summary: Find the times that an appointment can move to
      x-roles: [owner, manager, stylist, customer, partner]
      parameters:
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/company/plan:
    get:
      tags: [Catalogue]
      operationId: getPlan
      summary: Read the company's caps and their use
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/export:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    get:
      tags: [Customers]
      operationId: exportCustomer
      summary: Get all that is kept about a customer
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerExport"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/erase:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    post:
      tags: [Customers]
      operationId: eraseCustomer
      summary: Remove a customer from every record
      description: >-
        Their appointments stay, as walk-ins. `in_use` while they have an appointment to come or are
        on a waitlist.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/holds:
    post:
      tags: [Public]
      operationId: publicHold
      summary: Hold a time
      description: >-
        `limit_reached` beyond the shop's caps for visitors. An `Idempotency-Key` must be a UUID on
        every public route.
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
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

  /v1/public/holds/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Public]
      operationId: publicRelease
      summary: Release a hold
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/visits:
    post:
      tags: [Public]
      operationId: publicHoldVisit
      summary: Hold several services in a row
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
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

  /v1/public/orders/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Public]
      operationId: publicOrder
      summary: Read an order
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/orders/{id}/submit:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Public]
      operationId: publicSubmit
      summary: Book an order's holds
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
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

  /v1/public/waitlist:
    post:
      tags: [Public]
      operationId: publicJoinWaitlist
      summary: Wait for a time
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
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

  /v1/public/waitlist/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Public]
      operationId: publicLeaveWaitlist
      summary: Stop waiting
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops:
    get:
      tags: [Public]
      operationId: publicShops
      summary: List the shops that take bookings online
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PublicShopPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Public]
      operationId: publicShop
      summary: Read a shop with its team and questions
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ShopFront"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/services:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Public]
      operationId: publicServices
      summary: List a shop's services
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PublicServicePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/availability:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Public]
      operationId: publicAvailability
      summary: Find bookable starts
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {name: sort, in: query, schema: {enum: [start, fit]}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/free-ranges:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Public]
      operationId: publicFreeRanges
      summary: Find free stretches
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/FreeRanges"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/visits/search:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    post:
      tags: [Public]
      operationId: publicSearchVisits
      summary: Find the starts of a visit
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/VisitSearch"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/VisitPlans"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/availability/earliest:
    get:
      tags: [Public]
      operationId: publicEarliest
      summary: Find each shop's first opening
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {name: shopIds, in: query, required: true, schema: {type: string}}
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}:
    parameters:
      - {$ref: "#/components/parameters/code"}
    get:
      tags: [Public]
      operationId: getTracked
      summary: Read a booking by its tracking code
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tracking"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/availability:
    parameters:
      - {$ref: "#/components/parameters/code"}
    get:
      tags: [Public]
      operationId: trackedNewTimes
      summary: Find the times that it can move to
      security: []
      parameters:
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/cancel:
    parameters:
      - {$ref: "#/components/parameters/code"}
    post:
      tags: [Public]
      operationId: cancelTracked
      summary: Cancel it as its customer
      security: []
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {type: object}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tracking"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/reschedule:
    parameters:
      - {$ref: "#/components/parameters/code"}
    post:
      tags: [Public]
      operationId: rescheduleTracked
      summary: Move it as its customer
      security: []
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TrackedMove"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tracking"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/accept:
    parameters:
      - {$ref: "#/components/parameters/code"}
    post:
      tags: [Public]
      operationId: acceptTracked
      summary: Accept a reservation or a waitlist's offer
      security: []
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/AcceptRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tracking"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/register:
    post:
      tags: [Accounts]
      operationId: register
      summary: Ask for an account
      description: >-
        Mails a link. The answer is the same whether or not the email has an account.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Registration"}}}
      responses:
        "202":
          description: Accepted.
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/verify:
    post:
      tags: [Accounts]
      operationId: verify
      summary: Make the account with the link's token and the password
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TokenAndPassword"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/login:
    post:
      tags: [Accounts]
      operationId: login
      summary: Sign in
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Login"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/SignedIn"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/refresh:
    post:
      tags: [Accounts]
      operationId: refresh
      summary: Exchange a refresh token for new tokens
      description: >-
        A refresh token works once. A second use ends its session.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Refresh"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/SignedIn"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/logout:
    post:
      tags: [Accounts]
      operationId: logout
      summary: End this session
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/forgot-password:
    post:
      tags: [Accounts]
      operationId: forgotPassword
      summary: Ask for a link to reset a password
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/EmailOnly"}}}
      responses:
        "202":
          description: Accepted.
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/reset-password:
    post:
      tags: [Accounts]
      operationId: resetPassword
      summary: Set a password with the link's token
      description: >-
        Ends all the account's sessions.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TokenAndPassword"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/join:
    post:
      tags: [Accounts]
      operationId: join
      summary: Accept an invitation
      description: >-
        The password is the account's if the email has one, and otherwise that of a new one.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Joining"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account:
    get:
      tags: [Accounts]
      operationId: getAccount
      summary: Read one's own account and session
      x-roles: [owner, manager, stylist, customer]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Accounts]
      operationId: renameAccount
      summary: Change one's name
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NameOnly"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account/password:
    post:
      tags: [Accounts]
      operationId: changePassword
      summary: Change one's password
      description: >-
        Ends the account's other sessions.
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PasswordChange"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account/close:
    post:
      tags: [Accounts]
      operationId: closeAccount
      summary: Delete one's account
      description: >-
        Its appointments stay with their companies. `in_use` for a company's last owner.
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PasswordOnly"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/staff:
    get:
      tags: [Access]
      operationId: listStaff
      summary: List the staff
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StaffMemberPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/staff/{account}:
    parameters:
      - {name: account, in: path, required: true, schema: {type: string}}
    put:
      tags: [Access]
      operationId: reassign
      summary: Give someone another job
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StaffMember"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      operationId: dismiss
      summary: Take someone off the staff
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/invitations:
    get:
      tags: [Access]
      operationId: listInvitations
      summary: List the open invitations
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/InvitationPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Access]
      operationId: invite
      summary: Invite someone by email
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewInvitation"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Invitation"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/invitations/{invitation}:
    parameters:
      - {name: invitation, in: path, required: true, schema: {type: string}}
    delete:
      tags: [Access]
      operationId: withdrawInvitation
      summary: Withdraw an invitation
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials:
    get:
      tags: [Access]
      operationId: listCredentials
      summary: List the credentials
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CredentialPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Access]
      operationId: createCredential
      summary: Make a credential
      description: >-
        The secret is in this answer alone, and not in a repeat of it.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewCredential"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials/{credential}:
    parameters:
      - {name: credential, in: path, required: true, schema: {type: string}}
    get:
      tags: [Access]
      operationId: getCredential
      summary: Read a credential
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Access]
      operationId: updateCredential
      summary: Change a credential's terms
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CredentialTerms"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      operationId: revokeCredential
      summary: Revoke a credential and its tokens
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials/{credential}/rotate:
    parameters:
      - {name: credential, in: path, required: true, schema: {type: string}}
    post:
      tags: [Access]
      operationId: rotateCredential
      summary: Give a credential a new secret
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Rotation"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}

  /.well-known/jwks.json:
    get:
      tags: [Access]
      operationId: jwks
      summary: The public keys of access tokens (RFC 7517)
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/KeySet"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partners:
    get:
      tags: [Partners]
      operationId: listPartners
      summary: List the partners
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PartnerPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Partners]
      operationId: createPartner
      summary: Add a partner
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewPartner"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Partner"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partners/{partner}:
    parameters:
      - {name: partner, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: getPartner
      summary: Read a partner
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Partner"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Partners]
      operationId: updatePartner
      summary: Change a partner
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PartnerFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Partner"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Partners]
      operationId: deletePartner
      summary: Remove a partner and its credentials
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner:
    get:
      tags: [Partners]
      operationId: ownPartner
      summary: Read the calling partner
      x-roles: [partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Partner"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/appointments:
    post:
      tags: [Partners]
      operationId: refer
      summary: Book for one of the partner's users
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Referral"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/users:
    get:
      tags: [Partners]
      operationId: listPartnerUsers
      summary: List its users
      x-roles: [partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PartnerUserPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/users/{externalId}:
    parameters:
      - {name: externalId, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: getPartnerUser
      summary: Read a user
      x-roles: [partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PartnerUser"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Partners]
      operationId: mapUser
      summary: Add or replace a user
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewCustomer"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PartnerUser"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Partners]
      operationId: unmapUser
      summary: Remove a user
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/resources:
    get:
      tags: [Partners]
      operationId: listListings
      summary: List its names for stylists and resources
      x-roles: [partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ListingPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/resources/{externalId}:
    parameters:
      - {name: externalId, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: getListing
      summary: Read a name
      x-roles: [partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Listing"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Partners]
      operationId: mapResource
      summary: Name a stylist or a resource in a shop
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewListing"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Listing"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Partners]
      operationId: unmapResource
      summary: Remove a name
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/resources/{externalId}/availability:
    parameters:
      - {name: externalId, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: listingAvailability
      summary: Find its bookable starts
      x-roles: [partner]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/events:
    get:
      tags: [Events]
      operationId: streamEvents
      summary: Stream the company's events
      description: >-
        Each has an `id`, its type as `event`, and an `Event` as `data`. `Last-Event-ID`, or else
        `sinceId`, resumes on any node. If those events are no longer kept, the stream begins with
        `reset`.
      x-roles: [owner, manager, stylist]
      parameters:
        - {name: shopId, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {name: sinceId, in: query, schema: {type: integer}}
        - {name: ticket, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/events/tickets:
    post:
      tags: [Events]
      operationId: streamTicket
      summary: Get a ticket to put in a stream's URL
      x-roles: [owner, manager, stylist]
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/StreamTicket"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/days/{date}/stream:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/date"}
    get:
      tags: [Events]
      operationId: streamDay
      summary: Stream snapshots of a day
      description: >-
        Each is the event `day`, with a `DaySnapshot` as `data`.
      x-roles: [owner, manager, stylist]
      parameters:
        - {name: serviceId, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {name: ticket, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/days/{date}/stream:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/date"}
    get:
      tags: [Public]
      operationId: publicStreamDay
      summary: Stream a day's availability
      description: >-
        Each snapshot is the event `day`, with a `DaySnapshot` as `data`. The key may be in the
        query.
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - {name: serviceId, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {name: apiKey, in: query, schema: {type: string}}
        - {name: clientId, in: query, schema: {type: string}}
      responses:
        "200":
          description: OK.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/webhooks:
    get:
      tags: [Events]
      operationId: listWebhooks
      summary: List the webhooks
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/WebhookPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Events]
      operationId: createWebhook
      summary: Add a webhook
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewWebhook"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/webhooks/{webhook}:
    parameters:
      - {name: webhook, in: path, required: true, schema: {type: string}}
    get:
      tags: [Events]
      operationId: getWebhook
      summary: Read a webhook
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Events]
      operationId: updateWebhook
      summary: Change a webhook
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/WebhookFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Events]
      operationId: deleteWebhook
      summary: Remove a webhook and its log
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/webhooks/{webhook}/rotate:
    parameters:
      - {name: webhook, in: path, required: true, schema: {type: string}}
    post:
      tags: [Events]
      operationId: rotateWebhook
      summary: Give a webhook a new secret
      description: >-
        For a day, deliveries are signed with both.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Webhook"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/webhooks/{webhook}/deliveries:
    parameters:
      - {name: webhook, in: path, required: true, schema: {type: string}}
    get:
      tags: [Events]
      operationId: listDeliveries
      summary: List its deliveries, the latest first
      x-roles: [owner]
      parameters:
        - {name: status, in: query, schema: {enum: [pending, delivered, failed]}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/DeliveryPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/webhooks/{webhook}/deliveries/{delivery}/replay:
    parameters:
      - {name: webhook, in: path, required: true, schema: {type: string}}
      - {name: delivery, in: path, required: true, schema: {type: string}}
    post:
      tags: [Events]
      operationId: replayDelivery
      summary: Deliver an event again
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Delivery"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/messages:
    get:
      tags: [Messages]
      operationId: listMessages
      summary: List the messages about bookings, the latest first
      description: >-
        A page may have fewer items than its limit, and still a `nextCursor`.
      x-roles: [owner, manager]
      parameters:
        - {name: appointmentId, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/MessagePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/notifications:
    get:
      tags: [Messages]
      operationId: listNotifications
      summary: List one's notifications, the latest first
      x-roles: [owner, manager, stylist, customer]
      parameters:
        - {name: unread, in: query, schema: {type: boolean}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/NotificationPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/notifications/read:
    post:
      tags: [Messages]
      operationId: readNotifications
      summary: Mark a notification and all before it as read
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ReadMark"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/stylists/{stylist}/calendar:
    parameters:
      - {$ref: "#/components/parameters/stylist"}
    post:
      tags: [Messages]
      operationId: publishStylistCalendar
      summary: Give a stylist's feed a new secret address
      description: >-
        For an owner, or the stylist themselves. The old address ends.
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/CalendarFeed"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Messages]
      operationId: revokeStylistCalendar
      summary: End a stylist's feed
      x-roles: [owner, manager, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/resources/{resource}/calendar:
    parameters:
      - {$ref: "#/components/parameters/resource"}
    post:
      tags: [Messages]
      operationId: publishResourceCalendar
      summary: Give a resource's feed a new secret address
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/CalendarFeed"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Messages]
      operationId: revokeResourceCalendar
      summary: End a resource's feed
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /calendars/{file}:
    parameters:
      - {name: file, in: path, required: true, schema: {type: string}}
    get:
      tags: [Messages]
      operationId: calendarFeed
      summary: Read a feed
      security: []
      responses:
        "200":
          description: OK.
          content: {text/calendar: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/calendar.ics:
    parameters:
      - {$ref: "#/components/parameters/code"}
    get:
      tags: [Public]
      operationId: trackedCalendar
      summary: Get a booking as an iCalendar file
      security: []
      responses:
        "200":
          description: OK.
          content: {text/calendar: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/tracking/{code}/payment-intent:
    parameters:
      - {$ref: "#/components/parameters/code"}
    post:
      tags: [Public]
      operationId: payTracked
      summary: Get a PaymentIntent for it
      security: []
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/CheckoutRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Checkout"}}}
        default: {$ref: "#/components/responses/Problem"}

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
      x-roles: [owner, manager, stylist, customer, partner]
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
      x-roles: [owner, manager]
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
      summary: Return all of a booking's money
      description: >-
        What was paid online goes back through Stripe. What was paid at the desk is only noted.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /webhooks/stripe/:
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

  /v1/partners/{partner}/statements/{month}:
    parameters:
      - {name: partner, in: path, required: true, schema: {type: string}}
      - {name: month, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: partnerStatement
      summary: Read a partner's commissions of a month, such as 2027-03
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Statement"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/statements/{month}:
    parameters:
      - {name: month, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: ownStatement
      summary: Read its own commissions of a month
      x-roles: [partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Statement"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/appointments/{id}/trash:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: trashAppointment
      summary: Put an appointment in the trash
      description: >-
        Cancels it if it is still to come. It can still be read by id, and listed with
        `trashed=true`.
      x-roles: [owner, manager]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Quiet"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account/appointments:
    post:
      tags: [Booking]
      operationId: bookForOneself
      summary: Book as a customer, in any shop that takes bookings online
      x-roles: [owner, manager, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OwnBooking"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/slots:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: listSlots
      summary: Every start of a service with each stylist, taken or not
      x-roles: [owner, manager, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/serviceId"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
        - {$ref: "#/components/parameters/resourceId"}
        - {$ref: "#/components/parameters/durationMinutes"}
        - {$ref: "#/components/parameters/quantity"}
        - {name: withPast, in: query, schema: {type: boolean}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/SlotTable"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/days/{date}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/date"}
    get:
      tags: [Availability]
      operationId: getShopDay
      summary: One day of a shop as the front desk sees it
      x-roles: [owner, manager, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/DaySnapshot"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/partner/shops/{externalId}:
    parameters:
      - {name: externalId, in: path, required: true, schema: {type: string}}
    get:
      tags: [Partners]
      operationId: getMappedShop
      summary: The shop behind one of the partner's ids
      x-roles: [partner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/MappedShop"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Partners]
      operationId: mapShop
      summary: Give a shop one of the partner's ids
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OrderRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/MappedShop"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Partners]
      operationId: unmapShop
      summary: Forget one of the partner's ids for a shop
      x-roles: [partner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /health/live:
    get:
      tags: [Operations]
      operationId: live
      summary: Whether the process answers
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /health/ready:
    get:
      tags: [Operations]
      operationId: ready
      summary: Whether the node can take bookings
      description: >-
        503 while Postgres is unreachable, the node is cut off from its cluster, or it is stopping.
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.json:
    get:
      tags: [Operations]
      operationId: openApi
      summary: This document
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/pages/{slug}:
    parameters:
      - {name: slug, in: path, required: true, schema: {type: string}}
    get:
      tags: [Public]
      operationId: getBookingPage
      summary: Get what a shop's own booking page starts from
      description: The key is the company's oldest public key that may book in the shop.
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/BookingPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/figures:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: getFigures
      summary: Utilisation, revenue and no-shows for each of up to 62 days
      x-roles: [owner, manager]
      parameters:
        - {$ref: "#/components/parameters/from"}
        - {name: to, in: query, required: true, description: Included., schema: {$ref: "#/components/schemas/Date"}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Figures"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/imports/{kind}:
    parameters:
      - {$ref: "#/components/parameters/kind"}
    post:
      tags: [Data]
      operationId: importFile
      summary: Add the rows of a CSV file that are new
      description: >-
        It needs both scopes. Sending a file again adds nothing, so it takes no `Idempotency-Key`.
        With `Accept: application/x-ndjson`, lines of progress come before the answer, and a
        failure after the first line is a problem in the last.
      x-roles: [owner]
      security: [{oauth: [write, read]}, {cookie: []}]
      parameters:
        - {name: dryRun, in: query, description: Change nothing., schema: {type: boolean, default: false}}
        - {name: outsideHours, in: query, description: Take appointments outside working hours too., schema: {type: boolean, default: false}}
        - {name: encoding, in: query, description: Such as windows-1250., schema: {type: string}}
        - {name: dateOrder, in: query, schema: {enum: [dmy, mdy]}}
        - {name: decimalMark, in: query, schema: {enum: [point, comma]}}
      requestBody:
        required: true
        content: {text/csv: {schema: {type: string}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tally"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/exports/{kind}:
    parameters:
      - {$ref: "#/components/parameters/kind"}
    get:
      tags: [Data]
      operationId: exportFile
      summary: Get a CSV file that can be imported again
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {text/csv: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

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
    PaymentStatus: {enum: [unpaid, partly_paid, paid, refund_due, refunded]}
    EventType:
      enum: [appointment.created, appointment.rescheduled, appointment.cancelled, appointment.updated,
        appointment.trashed, appointment.deleted,
        appointment.reminder, availability.created, availability.updated, availability.deleted]
    LifecycleStep:
      enum: [reserved, offered, withdrawn, requested, confirmed, rejected, rescheduled, cancelled,
        completed, no_show, paid, refunded, reminder]
    Status: {enum: [held, expired, released, reserved, requested, confirmed, rejected, cancelled, completed, no_show]}
    OptionalId: {type: [string, "null"]}
    OptionalInstant: {type: [string, "null"], format: date-time}
    OptionalDecimal: {oneOf: [{$ref: "#/components/schemas/Decimal"}, {type: "null"}]}
    Weekdays: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Weekday"}}
    Holidays: {type: array, maxItems: 200, items: {$ref: "#/components/schemas/Holiday"}}
    PeakPrices: {type: array, maxItems: 20, items: {$ref: "#/components/schemas/PeakPrice"}}
    Capacity: {type: integer, minimum: 1, maximum: 200, default: 1, description: "Seats, each booked on its own."}
    Clashes: {type: array, items: {$ref: "#/components/schemas/Clash"}}
    Override:
      type: array
      description: Rules that staff set aside. An overlap is never allowed.
      items: {enum: [hours, grid, notice, horizon, gaps, length]}
    Ids: {type: array, items: {$ref: "#/components/schemas/Id"}}
    Shifts: {type: array, maxItems: 12, items: {$ref: "#/components/schemas/Hours"}}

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

    Series:
      type: object
      required: [id, appointments, clashes]
      properties:
        id: {$ref: "#/components/schemas/Id", description: "Also the id of its order."}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        clashes: {$ref: "#/components/schemas/Clashes", description: "The dates that were skipped."}

    Clash:
      type: object
      required: [start, code]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        code: {enum: [too_soon, too_far, outside_hours, off_grid, slot_taken, leaves_gap]}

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

    VisitSearch:
      allOf: [{$ref: "#/components/schemas/Visit"}]
      required: [from, to]
      properties:
        from: {$ref: "#/components/schemas/Date"}
        to: {$ref: "#/components/schemas/Date"}

    VisitPlans:
      type: object
      required: [visits]
      properties:
        visits:
          type: array
          items:
            type: object
            required: [start, end, steps]
            properties:
              start: {$ref: "#/components/schemas/Instant"}
              end: {$ref: "#/components/schemas/Instant"}
              steps: {type: array, items: {$ref: "#/components/schemas/Placement"}}

    WaitlistRequest:
      allOf: [{$ref: "#/components/schemas/Choice"}]
      required: [shopId, from, to, customer]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        from: {$ref: "#/components/schemas/Instant", description: "The first start that will do."}
        to: {$ref: "#/components/schemas/Instant", description: "Excluded, and within 31 days of from."}
        customer: {$ref: "#/components/schemas/NewCustomer"}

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

    CancelRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      properties:
        following: {type: boolean, default: false, description: "Also the later ones of its series."}
        byCustomer: {type: boolean, default: false, description: "Applies the shop's cut-off."}

    AcceptRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}, {$ref: "#/components/schemas/Remarks"}]
      properties:
        customer: {$ref: "#/components/schemas/NewCustomer", description: "For a reservation that has none."}

    Revision:
      type: object
      required: [at, actor, type, changes]
      properties:
        at: {$ref: "#/components/schemas/Instant"}
        actor: {type: string, description: "A credential's id; account_ or tracking_ and an id; stripe; or system."}
        type: {$ref: "#/components/schemas/EventType"}
        changes:
          type: object
          description: The appointment's fields that changed.
          additionalProperties: {type: object, required: [from, to], properties: {from: {}, to: {}}}

    RevisionPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Revision"}}
        nextCursor: {type: [string, "null"]}

    OrderRequest:
      type: object
      required: [shopId]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}

    SubmitRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}, {$ref: "#/components/schemas/Remarks"}]
      required: [customer]
      properties:
        customer: {$ref: "#/components/schemas/NewCustomer"}
        holdIds:
          $ref: "#/components/schemas/Ids"
          description: >-
            The holds to book; the order's others are released. If one is gone, the answer is 410.
            By default all that the order has.

    RescheduleRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      required: [start]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        stylistId: {$ref: "#/components/schemas/Id", description: "By default the same."}
        serviceId: {$ref: "#/components/schemas/Id", description: "By default the same."}
        resourceId: {$ref: "#/components/schemas/Id", description: "By default the same, if it is free."}
        durationMinutes: {type: integer, description: "By default the same."}
        override: {$ref: "#/components/schemas/Override"}
        byCustomer: {type: boolean, default: false, description: "Applies the shop's cut-off."}
        alongside: {$ref: "#/components/schemas/Ids"}

    Placement:
      type: object
      required: [serviceId, stylistIds, resourceIds, start, end, allDay, quantity, price, tax, deposit,
        currency]
      properties:
        serviceId: {$ref: "#/components/schemas/Id"}
        stylistIds: {$ref: "#/components/schemas/Ids"}
        resourceIds: {$ref: "#/components/schemas/Ids"}
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        allDay: {type: boolean}
        quantity: {type: integer}
        price: {$ref: "#/components/schemas/Amount", description: "All that the customer pays."}
        tax: {$ref: "#/components/schemas/Amount", description: "The part of the price that is tax."}
        deposit: {$ref: "#/components/schemas/Amount", description: "The part of the price that is due in advance."}
        currency: {type: string}

    Appointment:
      description: >-
        A hold has none of the fields that are not required. Customers and visitors get no notes,
        metadata or custom fields, and only staff get the customer's id.
      allOf: [{$ref: "#/components/schemas/Placement"}, {$ref: "#/components/schemas/Remarks"}]
      required: [id, status, shopId, orderId, expiresAt, customer, trackingUrl, createdAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        status: {$ref: "#/components/schemas/Status"}
        shopId: {$ref: "#/components/schemas/Id"}
        orderId: {$ref: "#/components/schemas/Id"}
        expiresAt: {$ref: "#/components/schemas/OptionalInstant", description: "When a hold ends, or a booking lapses unless answered or paid."}
        seriesId: {$ref: "#/components/schemas/OptionalId"}
        waitlistId: {$ref: "#/components/schemas/OptionalId", description: "The entry that it was offered to."}
        arrivedAt: {$ref: "#/components/schemas/OptionalInstant"}
        paidAt: {$ref: "#/components/schemas/OptionalInstant"}
        cancelReason: {enum: [lapsed, declined, unanswered, unpaid, null]}
        customer:
          description: As given with the booking. Null for a hold or a walk-in.
          oneOf: [{$ref: "#/components/schemas/Customer"}, {type: "null"}]
        trackingUrl: {type: [string, "null"], description: "A secret link for the customer. Null for a hold."}
        createdAt: {$ref: "#/components/schemas/Instant"}
        partnerId: {$ref: "#/components/schemas/Id", description: "Only on a booking that a partner made."}
        userExternalId: {type: [string, "null"]}
        paymentStatus: {$ref: "#/components/schemas/PaymentStatus"}
        paidOnline: {type: [string, "null"], description: "The amount that came through Stripe."}
        trashed: {type: boolean}

    AppointmentPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        nextCursor: {type: [string, "null"]}

    Order:
      type: object
      required: [id, status, shopId, expiresAt, appointments]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        status: {enum: [open, submitted, expired]}
        shopId: {$ref: "#/components/schemas/Id"}
        expiresAt: {type: [string, "null"], format: date-time, description: "Null once submitted."}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}

    Tracking:
      type: object
      required: [status, shop, service, start, end, timeZone]
      properties:
        status: {$ref: "#/components/schemas/Status"}
        shop: {type: string}
        shopSlug: {type: string, description: "Its booking page is at `/book/` and this."}
        address: {type: [string, "null"]}
        service: {type: string}
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        timeZone: {type: string}
        stylists: {type: array, items: {type: string}, description: "Their names."}
        stylistIds: {$ref: "#/components/schemas/Ids"}
        price: {$ref: "#/components/schemas/Amount"}
        currency: {type: string}
        expiresAt: {$ref: "#/components/schemas/OptionalInstant", description: "When it lapses unless it is accepted, answered or paid."}
        canCancel: {type: boolean}
        canReschedule: {type: boolean}
        paymentStatus: {$ref: "#/components/schemas/PaymentStatus"}
        canPay: {type: boolean, description: "Whether a PaymentIntent can be made for it."}

    Availability:
      type: object
      required: [slots]
      properties:
        slots: {type: array, items: {$ref: "#/components/schemas/Opening"}}

    Opening:
      type: object
      description: Where the stylists' terms differ, it has the earliest end and the lowest price.
      required: [start, end, stylistIds, resourceIds, capacity, price, currency]
      properties:
        shopId: {$ref: "#/components/schemas/Id", description: "When several shops were asked."}
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        stylistIds: {$ref: "#/components/schemas/Ids"}
        resourceIds: {$ref: "#/components/schemas/Ids", description: "What can be hired, for a service that takes no stylist."}
        capacity: {type: integer, description: "Free seats, summed over them all."}
        price: {$ref: "#/components/schemas/Amount"}
        currency: {type: string}
        deadMinutes: {type: integer, description: "With sort=fit: time left too short for any service."}

    FreeRanges:
      type: object
      required: [ranges]
      properties:
        ranges:
          type: array
          items:
            type: object
            required: [start, end, stylistIds, resourceIds]
            properties:
              start: {$ref: "#/components/schemas/Instant"}
              end: {$ref: "#/components/schemas/Instant"}
              stylistIds: {$ref: "#/components/schemas/Ids"}
              resourceIds: {$ref: "#/components/schemas/Ids"}

    Day:
      type: object
      required: [slots]
      properties:
        slots: {type: array, items: {$ref: "#/components/schemas/Step"}}

    Step:
      type: object
      required: [start, available, startEligible, reason, label]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        available: {type: boolean, description: "The step is free working time."}
        startEligible: {type: boolean, description: "The whole duration fits from here."}
        reason:
          enum: [taken, break, blocked, unavailable, null]
          description: >-
            A step is unavailable when it is past, inside the notice, beyond the horizon, or cut
            short by the end of the shift.
        label: {type: [string, "null"], description: "The name of the break."}

    Holiday:
      type: object
      required: [from]
      properties:
        from: {$ref: "#/components/schemas/Date"}
        to: {$ref: "#/components/schemas/Date", description: "Included. By default the same date."}
        label: {type: [string, "null"], maxLength: 200}

    CustomField:
      type: object
      required: [key, type]
      properties:
        key: {type: string, pattern: "^[A-Za-z][A-Za-z0-9_]{0,39}$"}
        label: {$ref: "#/components/schemas/Name"}
        type: {enum: [text, number, boolean, date, choice]}
        required: {type: boolean, default: false}
        options: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/Name"}}

    CompanyFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        holidays: {$ref: "#/components/schemas/Holidays"}
        customFields: {type: array, maxItems: 50, items: {$ref: "#/components/schemas/CustomField"}}

    Company:
      allOf: [{$ref: "#/components/schemas/CompanyFields"}]
      required: [id, name, holidays, customFields]
      properties:
        id: {$ref: "#/components/schemas/Id"}

    ChangedCompany:
      allOf: [{$ref: "#/components/schemas/Company"}, {$ref: "#/components/schemas/ChangeOfHours"}]

    ShopFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        timeZone: {type: string, examples: [America/New_York]}
        currency: {type: string, examples: [USD]}
        slotMinutes: {type: integer, minimum: 1, maximum: 1440, default: 30}
        holdSeconds: {type: integer, minimum: 1, maximum: 86400, default: 1800}
        minNoticeMinutes: {type: integer, minimum: 0, maximum: 1051200, default: 0}
        maxAdvanceDays:
          type: integer
          minimum: 0
          maximum: 730
          default: 90
          description: The last bookable date is this many days after today.
        autoConfirm: {type: boolean, default: false}
        onlineBooking: {type: boolean, default: true, description: "Whether the public routes show the shop."}
        visitorHoldsPerOrder: {type: integer, minimum: 1, maximum: 100, default: 6}
        visitorHoldsPerAddress: {type: integer, minimum: 1, maximum: 10000, default: 10}
        visitorBookingsPerContact:
          type: [integer, "null"]
          minimum: 1
          maximum: 10000
          description: >-
            The bookings to come and waitlist places that visitors and customers may have made
            under one email or phone. Send null for the default: 12, or `visitorHoldsPerOrder` if
            that is more.
        visitorBookingsPerAddress:
          type: [integer, "null"]
          minimum: 1
          maximum: 10000
          description: >-
            The same, from one network address. The default is 30, or `visitorHoldsPerAddress` if
            that is more.
        taxPercent: {$ref: "#/components/schemas/Decimal", description: "From 0, the default, to 100."}
        taxIncluded: {type: boolean, default: true, description: "Otherwise it is added to each price."}
        cancelCutoffMinutes: {type: integer, minimum: 0, maximum: 525600, default: 0}
        rescheduleCutoffMinutes: {type: integer, minimum: 0, maximum: 525600, default: 0}
        unansweredExpirySeconds: {type: [integer, "null"], minimum: 1, maximum: 31536000}
        unpaidExpirySeconds: {type: [integer, "null"], minimum: 1, maximum: 31536000}
        waitlistOfferSeconds: {type: integer, minimum: 1, maximum: 86400, default: 900}
        holidays: {$ref: "#/components/schemas/Holidays"}
        address: {type: [string, "null"], maxLength: 500}
        email: {type: [string, "null"], description: "Gets the staff's message about every booking."}
        reminderMinutes: {type: [integer, "null"], minimum: 1, maximum: 43200, default: 1440, description: "Null for no reminders."}
        stripeAccountId: {type: [string, "null"], description: "The connected account that takes its payments. Only an owner can change it."}
        listed: {type: boolean, description: "Whether strangers find it in lists of venues."}

    NewShop:
      allOf: [{$ref: "#/components/schemas/ShopFields"}]
      required: [name, timeZone, currency]

    Shop:
      allOf: [{$ref: "#/components/schemas/ShopFields"}]
      required: [id, slug, shopKey, name, timeZone, currency, slotMinutes, holdSeconds,
        minNoticeMinutes, maxAdvanceDays, autoConfirm]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        slug: {type: string}
        shopKey: {type: string}

    ShopPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Shop"}}
        nextCursor: {type: [string, "null"]}

    ChangedShop:
      allOf: [{$ref: "#/components/schemas/Shop"}, {$ref: "#/components/schemas/ChangeOfHours"}]

    ChangeOfHours:
      type: object
      required: [appointmentsOutsideHours]
      properties:
        appointmentsOutsideHours:
          type: array
          items: {$ref: "#/components/schemas/Appointment"}
          description: Bookings to come that now lie outside working time. They still stand.

    StylistFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        screenName: {type: [string, "null"], maxLength: 200, description: Unique within a shop.}
        capacity: {$ref: "#/components/schemas/Capacity"}
        email: {type: [string, "null"], description: "For their messages; by default their account's. Shown to owners and managers."}
        phone: {type: [string, "null"], description: "For WhatsApp, with its country code."}

    NewStylist:
      allOf: [{$ref: "#/components/schemas/StylistFields"}]
      required: [name]

    Stylist:
      allOf: [{$ref: "#/components/schemas/StylistFields"}]
      required: [id, name, screenName]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        slug: {type: string, description: "Unique in the installation."}

    StylistPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Stylist"}}
        nextCursor: {type: [string, "null"]}

    ResourceFields:
      type: object
      description: A room, a basin, a machine or a court.
      properties:
        name: {$ref: "#/components/schemas/Name"}
        capacity: {$ref: "#/components/schemas/Capacity"}

    NewResource:
      allOf: [{$ref: "#/components/schemas/ResourceFields"}]
      required: [name]

    Resource:
      allOf: [{$ref: "#/components/schemas/ResourceFields"}]
      required: [id, name, capacity]
      properties:
        id: {$ref: "#/components/schemas/Id"}

    ResourcePage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Resource"}}
        nextCursor: {type: [string, "null"]}

    ServiceFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        durationMinutes: {type: integer, minimum: 1, maximum: 1440}
        price: {$ref: "#/components/schemas/Decimal"}
        stylistIds: {$ref: "#/components/schemas/Ids"}
        bufferBeforeMinutes: {type: integer, minimum: 0, maximum: 720, default: 0}
        bufferAfterMinutes: {type: integer, minimum: 0, maximum: 720, default: 0}
        processing: {type: array, maxItems: 10, items: {$ref: "#/components/schemas/Processing"}}
        category: {type: [string, "null"], maxLength: 200}
        maxDurationMinutes: {type: [integer, "null"], maximum: 1440, description: "Makes the length flexible."}
        allDay: {type: boolean, default: false}
        assignment: {enum: [balanced, random, choice, all, none], default: balanced}
        resourcePools: {type: array, maxItems: 4, items: {$ref: "#/components/schemas/Ids"}, description: "It needs one from each."}
        weekdays: {$ref: "#/components/schemas/Weekdays"}
        preventUnbookableGaps: {type: boolean, default: false}
        priceUnit: {enum: [fixed, hour], default: fixed}
        peakPrices: {$ref: "#/components/schemas/PeakPrices"}
        depositPercent: {$ref: "#/components/schemas/OptionalDecimal"}
        depositAmount: {$ref: "#/components/schemas/OptionalDecimal"}
        variations: {type: array, maxItems: 5000, items: {$ref: "#/components/schemas/Variation"}}

    PeakPrice:
      allOf: [{$ref: "#/components/schemas/Hours"}]
      required: [price]
      properties:
        days: {$ref: "#/components/schemas/Weekdays", description: "By default all."}
        price: {$ref: "#/components/schemas/Decimal"}

    Variation:
      type: object
      description: Other terms in a shop, with a stylist, or both. The more specific one counts.
      properties:
        shopId: {$ref: "#/components/schemas/OptionalId"}
        stylistId: {$ref: "#/components/schemas/OptionalId"}
        durationMinutes: {type: [integer, "null"]}
        price: {$ref: "#/components/schemas/OptionalDecimal"}
        peakPrices: {oneOf: [{$ref: "#/components/schemas/PeakPrices"}, {type: "null"}]}

    Processing:
      type: object
      description: Part of the duration in which the stylist is free for others.
      required: [afterMinutes, minutes]
      properties:
        afterMinutes: {type: integer, minimum: 0, maximum: 1440}
        minutes: {type: integer, minimum: 1, maximum: 1440}

    NewService:
      allOf: [{$ref: "#/components/schemas/ServiceFields"}]
      description: It also needs durationMinutes or allDay, and stylistIds or resourcePools.
      required: [name, price]

    Service:
      allOf: [{$ref: "#/components/schemas/ServiceFields"}]
      required: [id, name, durationMinutes, price, stylistIds, bufferBeforeMinutes,
        bufferAfterMinutes, processing]
      properties:
        id: {$ref: "#/components/schemas/Id"}

    ServicePage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Service"}}
        nextCursor: {type: [string, "null"]}

    Hours:
      type: object
      description: On the shop's wall clock. An end before the start is on the next day.
      required: [start, end]
      properties:
        start: {$ref: "#/components/schemas/TimeOfDay"}
        end: {$ref: "#/components/schemas/TimeOfDay"}

    Break:
      allOf: [{$ref: "#/components/schemas/Hours"}]
      required: [days]
      properties:
        days: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Weekday"}}
        label: {type: string, default: Break}

    ScheduleFields:
      type: object
      properties:
        weekly:
          type: object
          propertyNames: {$ref: "#/components/schemas/Weekday"}
          additionalProperties: {$ref: "#/components/schemas/Shifts"}
        breaks: {type: array, maxItems: 50, items: {$ref: "#/components/schemas/Break"}}
        overrides:
          type: object
          description: Shifts that replace the weekly ones on a date. Breaks still apply.
          maxProperties: 1000
          propertyNames: {$ref: "#/components/schemas/Date"}
          additionalProperties: {$ref: "#/components/schemas/Shifts"}

    Schedule:
      allOf: [{$ref: "#/components/schemas/ScheduleFields"}]
      description: It has stylistId or resourceId.
      required: [shopId, weekly, breaks, overrides]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        stylistId: {$ref: "#/components/schemas/Id"}
        resourceId: {$ref: "#/components/schemas/Id"}

    ChangedSchedule:
      allOf: [{$ref: "#/components/schemas/Schedule"}, {$ref: "#/components/schemas/ChangeOfHours"}]

    OverrideRequest:
      type: object
      required: [shifts]
      properties:
        shifts: {$ref: "#/components/schemas/Shifts"}

    BlockFields:
      type: object
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        reason: {type: [string, "null"], maxLength: 1000}

    NewBlock:
      allOf: [{$ref: "#/components/schemas/BlockFields"}]
      required: [start, end]

    Block:
      allOf: [{$ref: "#/components/schemas/BlockFields"}]
      description: It has stylistId or resourceId.
      required: [id, shopId, start, end, reason]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        shopId: {$ref: "#/components/schemas/Id"}
        stylistId: {$ref: "#/components/schemas/Id"}
        resourceId: {$ref: "#/components/schemas/Id"}

    BlockPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Block"}}
        nextCursor: {type: [string, "null"]}

    ChangedBlock:
      allOf: [{$ref: "#/components/schemas/Block"}, {$ref: "#/components/schemas/ChangeOfHours"}]

    CustomerFields:
      type: object
      description: A customer has an email, a phone or both.
      properties:
        name: {$ref: "#/components/schemas/Name"}
        email: {type: [string, "null"], maxLength: 254}
        phone: {type: [string, "null"], maxLength: 40}

    NewCustomer:
      allOf: [{$ref: "#/components/schemas/CustomerFields"}]
      required: [name]

    Customer:
      allOf: [{$ref: "#/components/schemas/CustomerFields"}]
      required: [id, name, email, phone]
      properties:
        id: {type: [string, "null"], description: "Null in an appointment whose customer was deleted."}

    CustomerPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Customer"}}
        nextCursor: {type: [string, "null"]}

    TokenRequest:
      type: object
      required: [grant_type]
      properties:
        grant_type: {const: client_credentials}
        scope: {type: string, default: read write}
        client_id: {type: string}
        client_secret: {type: string}

    Token:
      type: object
      required: [access_token, token_type, expires_in, scope]
      properties:
        access_token: {type: string}
        token_type: {const: Bearer}
        expires_in: {type: integer}
        scope: {type: string}

    TokenError:
      type: object
      required: [error, error_description]
      properties:
        error: {enum: [invalid_request, invalid_client, unsupported_grant_type, invalid_scope]}
        error_description: {type: string}

    Quiet:
      type: object
      properties:
        skipNotifications: {type: boolean, default: false, description: "For staff: send no one a message about this request."}

    Health:
      type: object
      required: [status]
      properties:
        status: {enum: [live, ready]}

    PublicShopPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/PublicShop"}}
        nextCursor: {type: [string, "null"]}

    PublicServicePage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/PublicService"}}
        nextCursor: {type: [string, "null"]}

    StaffMemberPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/StaffMember"}}
        nextCursor: {type: [string, "null"]}

    InvitationPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Invitation"}}
        nextCursor: {type: [string, "null"]}

    CredentialPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Credential"}}
        nextCursor: {type: [string, "null"]}

    PartnerPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Partner"}}
        nextCursor: {type: [string, "null"]}

    PartnerUserPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/PartnerUser"}}
        nextCursor: {type: [string, "null"]}

    ListingPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Listing"}}
        nextCursor: {type: [string, "null"]}

    Cap:
      type: object
      required: [used, cap]
      properties:
        used: {type: integer}
        cap: {type: [integer, "null"], description: "Null for no cap."}

    Plan:
      type: object
      required: [customers, appointmentsPerMonth, trialEndsAt]
      properties:
        customers: {$ref: "#/components/schemas/Cap"}
        appointmentsPerMonth: {$ref: "#/components/schemas/Cap"}
        trialEndsAt: {$ref: "#/components/schemas/OptionalInstant", description: "Until then the caps do not apply."}

    CustomerExport:
      type: object
      required: [customer, appointments, waitlist, partnerUsers]
      properties:
        customer: {$ref: "#/components/schemas/Customer"}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        waitlist: {type: array, items: {$ref: "#/components/schemas/WaitlistEntry"}}
        partnerUsers: {type: array, items: {$ref: "#/components/schemas/PartnerUser"}}

    PublicShop:
      type: object
      required: [id, slug, name, timeZone, currency, maxAdvanceDays, cancelCutoffMinutes,
        rescheduleCutoffMinutes]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        slug: {type: string}
        name: {type: string}
        timeZone: {type: string}
        currency: {type: string}
        maxAdvanceDays: {type: integer}
        cancelCutoffMinutes: {type: integer}
        rescheduleCutoffMinutes: {type: integer}
        address: {type: [string, "null"]}

    PublicStylist:
      type: object
      required: [id, name, screenName]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {type: string}
        screenName: {type: [string, "null"]}

    ShopFront:
      allOf: [{$ref: "#/components/schemas/PublicShop"}]
      required: [stylists, customFields]
      properties:
        stylists: {type: array, items: {$ref: "#/components/schemas/PublicStylist"}}
        customFields: {type: array, items: {$ref: "#/components/schemas/CustomField"}}

    PublicService:
      allOf: [{$ref: "#/components/schemas/ServiceFields"}]
      description: "Without buffers, processing time and preventUnbookableGaps."
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Id"}

    TrackedMove:
      type: object
      required: [start]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        stylistId: {$ref: "#/components/schemas/Id"}
        resourceId: {$ref: "#/components/schemas/Id"}
        serviceId: {$ref: "#/components/schemas/Id", description: "Another service, until money has been taken."}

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

    PasswordOnly:
      type: object
      required: [password]
      properties:
        password: {type: string, maxLength: 200, format: password, description: "A new one has at least 10 characters."}

    Registration:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/NameOnly"}, {$ref: "#/components/schemas/PasswordOnly"}]
      properties:
        business: {$ref: "#/components/schemas/Business"}

    TokenAndPassword:
      allOf: [{$ref: "#/components/schemas/PasswordOnly"}]
      required: [token]
      properties:
        token: {type: string, description: "What follows the # in the mail's link."}

    Joining:
      allOf: [{$ref: "#/components/schemas/TokenAndPassword"}]
      properties:
        name: {$ref: "#/components/schemas/Name"}

    PasswordChange:
      allOf: [{$ref: "#/components/schemas/PasswordOnly"}]
      required: [newPassword]
      properties:
        newPassword: {type: string, minLength: 10, maxLength: 200, format: password}

    Login:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/PasswordOnly"}]
      properties:
        companyId: {$ref: "#/components/schemas/Id", description: "By default the first company that the account works for."}
        asCustomer: {type: boolean, default: false}
        cookie: {type: boolean, default: false, description: "Sets a cookie in place of giving tokens."}

    Refresh:
      type: object
      required: [refreshToken]
      properties:
        refreshToken: {type: string}

    Account:
      type: object
      required: [id, email, name]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        email: {type: string}
        name: {type: [string, "null"]}

    Session:
      type: object
      required: [account, companyId, role, shopIds, stylistId]
      properties:
        account: {$ref: "#/components/schemas/Account"}
        companyId: {$ref: "#/components/schemas/OptionalId"}
        role: {enum: [owner, manager, stylist, customer]}
        shopIds: {$ref: "#/components/schemas/Ids"}
        stylistId: {$ref: "#/components/schemas/OptionalId"}
        csrfToken: {type: string, description: "Of a session in a cookie."}

    SignedIn:
      allOf: [{$ref: "#/components/schemas/Session"}]
      properties:
        accessToken: {type: string}
        expiresIn: {type: integer, description: "Seconds."}
        refreshToken: {type: string}

    Employer:
      allOf: [{$ref: "#/components/schemas/Job"}]
      required: [id, name]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {type: string}

    Profile:
      allOf: [{$ref: "#/components/schemas/Session"}]
      required: [companies]
      properties:
        companies: {type: array, items: {$ref: "#/components/schemas/Employer"}}

    Job:
      type: object
      required: [role]
      properties:
        role: {enum: [owner, manager, stylist]}
        shopIds: {$ref: "#/components/schemas/Ids", description: "The shops that a manager runs."}
        stylistId: {$ref: "#/components/schemas/OptionalId", description: "The stylist that they are."}

    StaffMember:
      allOf: [{$ref: "#/components/schemas/Account"}, {$ref: "#/components/schemas/Job"}]

    NewInvitation:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/Job"}]

    Invitation:
      allOf: [{$ref: "#/components/schemas/NewInvitation"}]
      required: [id, expiresAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        expiresAt: {$ref: "#/components/schemas/Instant"}

    CredentialTerms:
      type: object
      properties:
        name: {type: [string, "null"], maxLength: 200}
        scopes: {type: array, minItems: 1, items: {enum: [read, write]}, description: "By default both."}
        origins: {type: array, maxItems: 100, items: {type: string}, description: "The sites that may use a public key, or * for all."}
        requestsPerMinute: {type: [integer, "null"], minimum: 1, description: "By default no limit."}

    NewCredential:
      allOf: [{$ref: "#/components/schemas/CredentialTerms"}]
      required: [kind]
      properties:
        kind: {enum: [oauth_client, secret_key, public_key, woo]}
        shopId: {$ref: "#/components/schemas/OptionalId", description: "Confines it to one shop."}
        partnerId: {$ref: "#/components/schemas/OptionalId", description: "Makes an oauth_client that partner's."}

    Credential:
      allOf: [{$ref: "#/components/schemas/NewCredential"}]
      required: [id, key, secret, previousSecretExpiresAt, createdAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        key: {type: string, description: "The same as id. It is the OAuth2 client id, or x-client-id."}
        secret: {type: [string, "null"], description: "Shown once, but for a public key's."}
        previousSecretExpiresAt: {$ref: "#/components/schemas/OptionalInstant"}
        createdAt: {$ref: "#/components/schemas/Instant"}

    Rotation:
      type: object
      properties:
        overlapSeconds: {type: integer, minimum: 0, maximum: 2592000, default: 86400, description: "How long the old secret goes on working."}

    KeySet:
      type: object
      required: [keys]
      properties:
        keys: {type: array, items: {type: object}}

    PartnerFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        commissionPercent: {$ref: "#/components/schemas/Decimal", description: "From 0, the default, to 100."}

    NewPartner:
      allOf: [{$ref: "#/components/schemas/PartnerFields"}, {$ref: "#/components/schemas/NameOnly"}]

    Partner:
      allOf: [{$ref: "#/components/schemas/NewPartner"}]
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Id"}

    PartnerUser:
      allOf: [{$ref: "#/components/schemas/NewCustomer"}]
      required: [externalId]
      properties:
        externalId: {$ref: "#/components/schemas/Name"}

    NewListing:
      type: object
      description: "Has either stylistId or resourceId."
      required: [shopId]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        stylistId: {$ref: "#/components/schemas/Id"}
        resourceId: {$ref: "#/components/schemas/Id"}

    Listing:
      allOf: [{$ref: "#/components/schemas/NewListing"}]
      required: [externalId]
      properties:
        externalId: {$ref: "#/components/schemas/Name"}

    Referral:
      allOf: [{$ref: "#/components/schemas/Choice"}, {$ref: "#/components/schemas/Remarks"}]
      description: "Has either shopId or resourceExternalId."
      required: [userExternalId, start]
      properties:
        userExternalId: {$ref: "#/components/schemas/Name"}
        start: {$ref: "#/components/schemas/Instant"}
        shopId: {$ref: "#/components/schemas/Id"}
        resourceExternalId: {$ref: "#/components/schemas/Name"}
        prepay: {type: boolean, description: "It stays a request until it is paid for, and lapses if it is not."}

    WebhookPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Webhook"}}
        nextCursor: {type: [string, "null"]}

    DeliveryPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Delivery"}}
        nextCursor: {type: [string, "null"]}

    MessagePage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Message"}}
        nextCursor: {type: [string, "null"]}

    NotificationPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Notification"}}
        nextCursor: {type: [string, "null"]}

    PaymentPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Payment"}}
        nextCursor: {type: [string, "null"]}

    Event:
      type: object
      required: [type, timestamp, actor]
      properties:
        id: {$ref: "#/components/schemas/Id", description: "In a webhook alone."}
        type: {$ref: "#/components/schemas/EventType"}
        timestamp: {$ref: "#/components/schemas/Instant"}
        actor: {type: string}
        step: {oneOf: [{$ref: "#/components/schemas/LifecycleStep"}, {type: "null"}], description: "Null for a change such as a note."}
        appointment: {$ref: "#/components/schemas/Appointment"}
        availability: {$ref: "#/components/schemas/ChangedRule"}

    ChangedRule:
      type: object
      required: [kind, shopId]
      properties:
        kind: {enum: [schedule, block, shop, company]}
        shopId: {$ref: "#/components/schemas/OptionalId"}
        resourceId: {$ref: "#/components/schemas/Id", description: "The stylist or resource."}
        blockId: {$ref: "#/components/schemas/Id"}
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}

    StreamTicket:
      type: object
      required: [ticket, expiresIn]
      properties:
        ticket: {type: string}
        expiresIn: {type: integer, description: "Seconds in which it can open streams."}

    Stretch:
      type: object
      required: [start, end]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        label: {type: string}

    DayColumn:
      type: object
      description: "Visitors get id and free alone."
      required: [id, free]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        free: {type: array, items: {$ref: "#/components/schemas/Stretch"}}
        shifts: {type: array, items: {$ref: "#/components/schemas/Stretch"}}
        breaks: {type: array, items: {$ref: "#/components/schemas/Stretch"}}
        blocked: {type: array, items: {$ref: "#/components/schemas/Stretch"}}
        held: {type: array, items: {$ref: "#/components/schemas/Stretch"}}

    DaySnapshot:
      type: object
      description: "With a serviceId it has slots, and otherwise the rest."
      required: [date]
      properties:
        date: {$ref: "#/components/schemas/Date"}
        slots: {type: array, items: {$ref: "#/components/schemas/Opening"}}
        stylists: {type: array, items: {$ref: "#/components/schemas/DayColumn"}}
        resources: {type: array, items: {$ref: "#/components/schemas/DayColumn"}}

    WebhookFields:
      type: object
      properties:
        url: {type: string, maxLength: 2000}
        format: {enum: [chairtime, onsched, booxi], default: chairtime}
        types: {type: array, items: {$ref: "#/components/schemas/EventType"}, description: "Empty for all."}
        shopId: {$ref: "#/components/schemas/OptionalId"}
        enabled: {type: boolean, default: true}

    NewWebhook:
      allOf: [{$ref: "#/components/schemas/WebhookFields"}]
      required: [url]
      properties:
        url: {type: string, maxLength: 2000}

    Webhook:
      allOf: [{$ref: "#/components/schemas/NewWebhook"}]
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        secret: {type: [string, "null"], description: "Shown once."}

    Delivery:
      type: object
      required: [id, eventId, type, status, attempts, responseStatus, detail, attemptedAt,
        nextAttemptAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        eventId: {$ref: "#/components/schemas/Id"}
        type: {$ref: "#/components/schemas/EventType"}
        status: {enum: [pending, delivered, failed]}
        attempts: {type: integer}
        responseStatus: {type: [integer, "null"]}
        detail: {type: [string, "null"]}
        attemptedAt: {$ref: "#/components/schemas/OptionalInstant"}
        nextAttemptAt: {$ref: "#/components/schemas/OptionalInstant"}

    Message:
      type: object
      required: [eventId, appointmentId, step, party, channel, recipient, status, detail, createdAt]
      properties:
        eventId: {$ref: "#/components/schemas/Id"}
        appointmentId: {$ref: "#/components/schemas/Id"}
        step: {$ref: "#/components/schemas/LifecycleStep"}
        party: {enum: [customer, stylist, former_stylist, shop]}
        channel: {enum: [email, whatsapp, in_app]}
        recipient: {type: string}
        status: {enum: [pending, sent, failed, not_set_up, outdated], description: "Sent means that the provider has accepted it."}
        detail: {type: [string, "null"]}
        createdAt: {$ref: "#/components/schemas/Instant"}

    Notification:
      type: object
      required: [id, appointmentId, step, title, text, read, createdAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        appointmentId: {$ref: "#/components/schemas/Id"}
        step: {$ref: "#/components/schemas/LifecycleStep"}
        title: {type: string}
        text: {type: string}
        read: {type: boolean}
        createdAt: {$ref: "#/components/schemas/Instant"}

    ReadMark:
      type: object
      required: [lastId]
      properties:
        lastId: {$ref: "#/components/schemas/Id"}

    CalendarFeed:
      type: object
      required: [url]
      properties:
        url: {type: [string, "null"], description: "Shown once."}

    CheckoutRequest:
      type: object
      properties:
        pay: {enum: [price, deposit], description: "By default the deposit, where there is one."}

    Payment:
      type: object
      required: [paymentIntentId, status, amount, currency, stripeAccountId, detail, createdAt]
      properties:
        paymentIntentId: {type: string}
        status: {enum: [open, failed, cancelled, succeeded, refund_due, refunded, refund_failed]}
        amount: {$ref: "#/components/schemas/Amount"}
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

    Money:
      type: object
      required: [amount, currency]
      properties:
        amount: {type: string}
        currency: {type: string}

    Commission:
      allOf: [{$ref: "#/components/schemas/Money"}]
      required: [appointmentId, kind, at]
      properties:
        appointmentId: {$ref: "#/components/schemas/Id"}
        kind: {enum: [earned, reversed]}
        at: {$ref: "#/components/schemas/Instant"}

    Statement:
      type: object
      required: [month, totals, items, nextCursor]
      properties:
        month: {type: string}
        totals: {type: array, items: {$ref: "#/components/schemas/Money"}, description: "Of the whole month."}
        items: {type: array, items: {$ref: "#/components/schemas/Commission"}}
        nextCursor: {type: [string, "null"]}

    MappedShop:
      type: object
      required: [externalId, shopId]
      properties:
        externalId: {$ref: "#/components/schemas/Name"}
        shopId: {$ref: "#/components/schemas/Id"}

    Amendment:
      allOf: [{$ref: "#/components/schemas/Remarks"}]
      properties:
        price: {$ref: "#/components/schemas/Decimal", description: "Replaces the price, until money has been taken."}
        customer: {$ref: "#/components/schemas/NewCustomer", description: "For an appointment that has none."}

    OwnBooking:
      allOf: [{$ref: "#/components/schemas/Wish"}, {$ref: "#/components/schemas/Remarks"}]
      properties:
        prepay: {type: boolean, description: "It stays a request until it is paid for, and lapses if it is not."}

    Slot:
      type: object
      required: [start, end, with, free, taken, price]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        end: {$ref: "#/components/schemas/Instant"}
        with: {$ref: "#/components/schemas/Ids"}
        free: {type: integer, description: "Seats that can be had."}
        taken: {type: integer}
        price: {$ref: "#/components/schemas/Amount"}

    SlotTable:
      type: object
      required: [slots]
      properties:
        slots: {type: array, items: {$ref: "#/components/schemas/Slot"}}

    Business:
      type: object
      description: "Makes the account the owner of a new company with one shop, where the operator allows that."
      required: [timeZone, currency]
      properties:
        timeZone: {type: string}
        currency: {type: string}

    DeskBooking:
      allOf: [{$ref: "#/components/schemas/BookingRequest"}]
      properties:
        status: {enum: [requested, confirmed], description: "In place of what the shop's autoConfirm gives."}
        price: {$ref: "#/components/schemas/Decimal", description: "In place of the service's price."}

    BookingPage:
      type: object
      required: [shopId, clientId, apiKey]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        clientId: {type: string}
        apiKey: {type: string}

    Figures:
      type: object
      required: [days]
      properties:
        days: {type: array, items: {$ref: "#/components/schemas/DayFigures"}}

    DayFigures:
      type: object
      required: [date, appointments, noShows, bookedMinutes, workingMinutes, revenue]
      properties:
        date: {$ref: "#/components/schemas/Date"}
        appointments: {type: integer, description: "Those that start on the date and were not called off."}
        noShows: {type: integer}
        bookedMinutes: {type: integer}
        workingMinutes: {type: integer, description: "Of all stylists, by the schedules as they are now."}
        revenue: {$ref: "#/components/schemas/Amount", description: "Of those that are done or paid."}

    Tally:
      type: object
      required: [rows, added, known, refused, dryRun, notes, faults]
      properties:
        rows: {type: integer}
        added: {type: integer}
        known: {type: integer, description: "There already, or earlier in the file."}
        refused: {type: integer}
        dryRun: {type: boolean}
        notes: {type: array, items: {type: string}, description: "How the file was read."}
        faults: {type: array, maxItems: 10000, items: {$ref: "#/components/schemas/RowFault"}}

    RowFault:
      type: object
      required: [line, code, detail]
      properties:
        line: {type: integer}
        code: {type: string}
        detail: {type: string}
