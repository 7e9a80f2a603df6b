# Event streams and webhooks.

webhooks:
  event:
    post:
      operationId: receiveEvent
      summary: An event, signed as Standard Webhooks says
      security: []
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
      responses:
        "2XX": {description: Delivered. Any other answer is tried again.}

paths:
  /v1/events:
    get:
      tags: [Events]
      operationId: streamEvents
      summary: Stream the company's events
      description: >-
        Each has an `id`, its type as `event`, and an `Event` as `data`. `Last-Event-ID`, or else
        `sinceId`, resumes on any node. If those events are no longer kept, the stream begins with
        `reset`.
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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

components:
  schemas:
    EventType:
      enum: [appointment.created, appointment.rescheduled, appointment.cancelled, appointment.updated,
        appointment.trashed, appointment.deleted,
        appointment.reminder, availability.created, availability.updated, availability.deleted]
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
