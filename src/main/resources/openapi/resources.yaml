# Resources such as rooms, with their schedules and blocks.

paths:
  /v1/resources:
    get:
      tags: [Catalogue]
      operationId: listResources
      summary: List resources
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      operationId: deleteOverrideOfResource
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

  /v1/shops/{shop}/resources/{resource}/blocks:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
    get:
      tags: [Catalogue]
      operationId: listBlocksOfResource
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
      operationId: createBlockOfResource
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

  /v1/shops/{shop}/resources/{resource}/blocks/{block}:
    parameters:
      - {$ref: "#/components/parameters/shop"}
      - {$ref: "#/components/parameters/resource"}
      - {$ref: "#/components/parameters/block"}
    get:
      tags: [Catalogue]
      operationId: getBlockOfResource
      summary: Read a block
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Block"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Catalogue]
      operationId: updateBlockOfResource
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
      operationId: deleteBlockOfResource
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
