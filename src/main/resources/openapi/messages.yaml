# Messages, notifications and calendar feeds.

paths:
  /v1/messages:
    get:
      tags: [Messages]
      operationId: listMessages
      summary: List the messages about bookings, the latest first
      description: >-
        A page may have fewer items than its limit, and still a `nextCursor`.
      x-roles: [owner, manager, receptionist]
      parameters:
        - {name: appointmentId, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/MessagePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/company/channels:
    get:
      tags: [Messages]
      operationId: getChannels
      summary: Read the channels on which customers are told
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Channels"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Messages]
      operationId: updateChannels
      summary: Pick the channels on which customers are told
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ChannelFields"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Channels"}}}
        default: {$ref: "#/components/responses/Problem"}

  /webhooks/twilio:
    post:
      tags: [Messages]
      operationId: twilioEvent
      summary: Take a status callback or a customer's reply from Twilio
      description: >-
        It needs a valid `X-Twilio-Signature`.
      security: []
      parameters:
        - name: message
          in: query
          description: The text that a status callback is about. A reply has none.
          schema: {$ref: "#/components/schemas/Id"}
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {type: object}}}
      responses:
        "200":
          description: TwiML, with the answer to a reply if there is one.
          content: {text/xml: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/notifications:
    get:
      tags: [Messages]
      operationId: listNotifications
      summary: List one's notifications, the latest first
      x-roles: [owner, manager, receptionist, stylist, customer]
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
      x-roles: [owner, manager, receptionist, stylist, customer]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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

components:
  schemas:
    Channel:
      enum: [email, sms, whatsapp]

    ChannelFields:
      type: object
      properties:
        customers:
          type: [array, "null"]
          uniqueItems: true
          items: {$ref: "#/components/schemas/Channel"}
          description: >-
            A customer is told on the first of these that can reach them. Null is the default: by
            email, and also by WhatsApp or else by SMS.
        reminders:
          type: [array, "null"]
          uniqueItems: true
          items: {$ref: "#/components/schemas/Channel"}
          description: The same, for reminders. With null they follow `customers`.

    Channels:
      allOf: [{$ref: "#/components/schemas/ChannelFields"}]
      required: [customers, reminders, available]
      properties:
        available:
          type: array
          items: {$ref: "#/components/schemas/Channel"}
          description: The channels that the operator has set up.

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

    Message:
      type: object
      required: [eventId, appointmentId, step, party, channel, recipient, status, detail, createdAt]
      properties:
        eventId: {$ref: "#/components/schemas/Id"}
        appointmentId: {$ref: "#/components/schemas/Id"}
        step: {$ref: "#/components/schemas/LifecycleStep"}
        party: {enum: [customer, stylist, former_stylist, shop]}
        channel: {enum: [email, sms, whatsapp, in_app]}
        recipient: {type: string}
        status: {enum: [pending, sent, delivered, failed, not_set_up, outdated], description: "Sent means that the provider has accepted it. Only a text can be known to be delivered."}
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
