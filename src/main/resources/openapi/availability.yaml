# Free times, and a shop's days and figures.

paths:
  /v1/shops/{shop}/availability:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: availability
      summary: Find the bookable starts of a service
      description: >-
        Every start offered can be claimed, and every other is refused.
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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

  /v1/appointments/{id}/availability:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Availability]
      operationId: newTimes
      summary: Find the times that an appointment can move to
      x-roles: [owner, manager, receptionist, stylist, customer, partner]
      parameters:
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/stylistId"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/shops/{shop}/slots:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    get:
      tags: [Availability]
      operationId: listSlots
      summary: Every start of a service with each stylist, taken or not
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/DaySnapshot"}}}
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

components:
  schemas:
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

    Availability:
      type: object
      required: [slots]
      properties:
        slots: {type: array, items: {$ref: "#/components/schemas/Opening"}}
        closedDates:
          type: array
          items: {type: string, format: date}
          description: |
            The dates that would have no slot even if nothing were booked, because no one works or it is too
            soon or too far ahead. Any other date without a slot is full. Not in a search of several shops.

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
