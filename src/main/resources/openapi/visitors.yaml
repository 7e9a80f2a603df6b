# The public routes that booking pages call.

paths:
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

components:
  schemas:
    PublicServicePage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/PublicService"}}
        nextCursor: {type: [string, "null"]}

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
        phone: {type: [string, "null"]}
        latitude: {type: [number, "null"]}
        longitude: {type: [number, "null"]}
        language: {type: string}
        keepOnlyDeposit: {type: boolean, description: "After a late cancellation or a no-show, the shop keeps the deposit rather than all that was paid online."}
        taxPercent: {$ref: "#/components/schemas/Decimal"}
        taxIncluded: {type: boolean, description: "Otherwise it is added to the prices on the menu."}

    PublicStylist:
      type: object
      required: [id, name, screenName]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {type: string}
        screenName: {type: [string, "null"]}
        about: {type: [string, "null"]}
        photoUrl: {$ref: "#/components/schemas/ImageUrl"}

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
        maxQuantity: {type: integer, description: "The largest party that one booking can have."}
        stylistTerms:
          type: array
          description: The price and length with each of its stylists.
          items:
            type: object
            required: [stylistId, price, durationMinutes]
            properties:
              stylistId: {$ref: "#/components/schemas/Id"}
              price: {$ref: "#/components/schemas/Decimal"}
              durationMinutes: {type: integer}
        id: {$ref: "#/components/schemas/Id"}

    TrackedMove:
      type: object
      required: [start]
      properties:
        start: {$ref: "#/components/schemas/Instant"}
        stylistId: {$ref: "#/components/schemas/Id"}
        resourceId: {$ref: "#/components/schemas/Id"}
        serviceId: {$ref: "#/components/schemas/Id", description: "Another service, until money has been taken."}

    BookingPage:
      type: object
      required: [shopId, clientId, apiKey]
      properties:
        shopId: {$ref: "#/components/schemas/Id"}
        clientId: {type: string}
        apiKey: {type: string}
        company: {$ref: "#/components/schemas/PublicCompany"}
