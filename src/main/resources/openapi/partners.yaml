# Partners, their own ids for things, and their statements.

paths:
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

components:
  schemas:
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
