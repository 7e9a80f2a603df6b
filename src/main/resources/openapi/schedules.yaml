# Stylists' schedules and blocks.

paths:
  /v1/shops/{shop}/stylists/{stylist}/schedule:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/stylist"}
    get:
      tags: [Catalogue]
      operationId: getSchedule
      summary: Read a schedule
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist]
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
      x-roles: [owner, manager, receptionist]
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
      x-roles: [owner, manager, receptionist]
      parameters:
        - {name: endsAfter, in: query, description: Only those that end after this., schema: {$ref: "#/components/schemas/Instant"}}
        - {name: startsBefore, in: query, description: Only those that begin before this., schema: {$ref: "#/components/schemas/Instant"}}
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
      x-roles: [owner, manager, receptionist]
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
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Block"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateBlock
      summary: Change a block
      x-roles: [owner, manager, receptionist]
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
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Shifts: {type: array, maxItems: 12, items: {$ref: "#/components/schemas/Hours"}}

    Break:
      allOf: [{$ref: "#/components/schemas/Hours"}]
      required: [days]
      properties:
        days: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Weekday"}}
        label: {type: string, default: Break}

    Week:
      type: object
      propertyNames: {$ref: "#/components/schemas/Weekday"}
      additionalProperties: {$ref: "#/components/schemas/Shifts"}

    ScheduleFields:
      type: object
      properties:
        weekly: {$ref: "#/components/schemas/Week"}
        rotation:
          type: [object, "null"]
          description: Weeks that repeat in turn, in place of weekly. Setting either one drops the other.
          required: [from, weeks]
          properties:
            from: {$ref: "#/components/schemas/Date", description: A Monday on which the first week begins.}
            weeks: {type: array, minItems: 1, maxItems: 8, items: {$ref: "#/components/schemas/Week"}}
        breaks: {type: array, maxItems: 50, items: {$ref: "#/components/schemas/Break"}}
        overrides:
          type: object
          description: Shifts that replace the usual ones on a date. Breaks still apply.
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
