# Reading, changing and moving appointments, and the steps of their lifecycle.

paths:
  /v1/appointments:
    get:
      tags: [Booking]
      operationId: listAppointments
      summary: List bookings and holds by start
      description: >-
        A new or released hold shows here after some tens of milliseconds; all else at once.
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
        It keeps its id and status, and unless its service changes, its price. A new length
        changes only an hourly price. If the new time is refused, it keeps the old
        one. A move that asks for what it already has changes nothing.
        Staff who keep the start can change a booking that has begun.
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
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
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
        Records whatever is missing from the price, for a booking that has not been cancelled or
        rejected.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/DeskPayment"}}}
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
      description: >-
        Before its end, this frees the rest of its time, except for its buffer.
      x-roles: [owner, manager, receptionist, stylist]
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
      description: >-
        Before its end, this frees the rest of its time.
      x-roles: [owner, manager, receptionist, stylist]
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

  /v1/appointments/{id}/undo:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Booking]
      operationId: undo
      summary: Take back a booking's last step
      description: >-
        Takes back the step that `undoes` names. Repeat it for the step before. Refused with
        `slot_taken` if the time that the step freed has gone. A refund that the step set off stays.
      x-roles: [owner, manager, receptionist, stylist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/UndoRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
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
      x-roles: [owner, manager, receptionist, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OwnBooking"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Appointment"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    PaymentStatus: {enum: [unpaid, processing, partly_paid, paid, refund_due, refund_failed, partly_refunded, refunded]}
    LifecycleStep:
      enum: [reserved, offered, withdrawn, requested, confirmed, rejected, rescheduled, cancelled,
        completed, no_show, paid, refunded, reminder]
    Status: {enum: [held, expired, released, reserved, requested, confirmed, rejected, cancelled, completed, no_show]}
    Clashes: {type: array, items: {$ref: "#/components/schemas/Clash"}}
    Clash:
      type: object
      required: [start, code]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        code: {enum: [too_soon, too_far, outside_hours, off_grid, slot_taken, leaves_gap]}

    CancelRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      properties:
        following: {type: boolean, default: false, description: "Also the later ones of its series."}
        byCustomer: {type: boolean, default: false, description: "Applies the shop's cut-off."}
        reason: {type: [string, "null"], maxLength: 500, description: "Staff read it as `cancelNote`."}

    UndoRequest:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      properties:
        following:
          type: boolean
          default: true
          description: Also the later dates of its series that were cancelled with it, all or none.

    DeskPayment:
      allOf: [{$ref: "#/components/schemas/Quiet"}]
      properties:
        method: {enum: [cash, card, other]}
        tip: {$ref: "#/components/schemas/Decimal", description: "On top of the price."}

    BookingStep:
      enum: [confirm, reject, accept, arrive, complete, no-show, cancel, reschedule, mark-paid, refund,
        retry-refund, undo, change-price]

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
        actorName: {type: [string, "null"], description: "For a member of staff who has given a name."}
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
        following:
          type: boolean
          default: false
          description: Also the later ones of its series, each by as much on the shop's clock, all or none.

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
        serviceName: {type: string, description: "Only in the list of appointments. It stays when the service is deleted."}
        seriesId: {$ref: "#/components/schemas/OptionalId"}
        waitlistId: {$ref: "#/components/schemas/OptionalId", description: "The entry that it was offered to."}
        attendanceConfirmedAt:
          $ref: "#/components/schemas/OptionalInstant"
          description: When the customer replied C to a text. A move to another time clears it.
        arrivedAt: {$ref: "#/components/schemas/OptionalInstant"}
        paidAt: {$ref: "#/components/schemas/OptionalInstant"}
        guestName: {type: [string, "null"], description: "Who comes, if it was booked for someone else."}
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
        refunded: {$ref: "#/components/schemas/Amount", description: "What has gone back. Only once something has been paid."}
        refundDue: {$ref: "#/components/schemas/Amount", description: "What has yet to go back through Stripe. Only once something has been paid."}
        refundable: {$ref: "#/components/schemas/Amount", description: "What the shop keeps, and could refund. Only once something has been paid."}
        trashed: {type: boolean}
        cancelNote: {type: [string, "null"], description: "For staff. The reason given when it was cancelled."}
        freedAt:
          $ref: "#/components/schemas/OptionalInstant"
          description: For staff. From when a no-show or an early finish gave its time back. `end` stays.
        paymentMethod: {enum: [cash, card, other, null], description: "For staff. How it was paid at the desk."}
        tip: {type: [string, "null"], description: "For staff. Paid at the desk on top of the price."}
        steps:
          type: array
          description: For staff. What its state allows, named after the routes. A role or a deadline may allow fewer.
          items: {$ref: "#/components/schemas/BookingStep"}
        undoes:
          enum: [arrive, complete, no-show, cancel, reject, mark-paid, null]
          description: For staff. The step that `undo` would take back.

    AppointmentPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        nextCursor: {type: [string, "null"]}

    Tracking:
      type: object
      required: [status, shop, service, start, end, timeZone]
      properties:
        status: {$ref: "#/components/schemas/Status"}
        shop: {type: string}
        shopSlug: {type: string, description: "Its booking page is at `/book/` and this."}
        address: {type: [string, "null"]}
        phone: {type: [string, "null"], description: "The shop's."}
        language: {type: string, description: "The customer's, or else the shop's."}
        company: {$ref: "#/components/schemas/PublicCompany"}
        serviceId: {$ref: "#/components/schemas/Id"}
        quantity: {type: integer}
        guestName: {type: [string, "null"]}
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
        canPay: {type: boolean, description: "Whether it can be paid in Stripe's form."}

    Amendment:
      allOf: [{$ref: "#/components/schemas/Remarks"}]
      properties:
        price: {$ref: "#/components/schemas/Decimal", description: "Replaces the price, unless the shop holds money for it."}
        customer: {$ref: "#/components/schemas/NewCustomer", description: "For an appointment that has none."}
        customerId: {$ref: "#/components/schemas/Id", description: "For staff and servers, in place of `customer`."}

    OwnBooking:
      allOf: [{$ref: "#/components/schemas/Wish"}, {$ref: "#/components/schemas/Remarks"}]
      properties:
        prepay: {type: boolean, description: "It stays a request until it is paid for, and lapses if it is not."}

    DeskBooking:
      allOf: [{$ref: "#/components/schemas/BookingRequest"}]
      properties:
        status: {enum: [requested, confirmed], description: "In place of what the shop's autoConfirm gives."}
        price: {$ref: "#/components/schemas/Decimal", description: "In place of the service's price."}
