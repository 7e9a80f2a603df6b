# The company, its shops, stylists and services.

paths:
  /v1/company:
    get:
      tags: [Catalogue]
      operationId: getCompany
      summary: Read the company
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist, partner]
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
      x-roles: [owner, manager, receptionist, stylist]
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
      x-roles: [owner, manager, receptionist, stylist]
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
        Its appointments stand, keep its name, and can still be moved.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/services/{service}/appointments-to-come:
    parameters:
      - {$ref: "#/components/parameters/service"}
    get:
      tags: [Catalogue]
      operationId: countAppointmentsToCome
      summary: Count a service's appointments to come
      description: Those that are reserved, requested or confirmed and have not ended, in all shops.
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content:
            application/json:
              schema: {type: object, required: [count], properties: {count: {type: integer}}}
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
      x-roles: [owner, manager, receptionist, stylist, partner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/ServicePage"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Holidays: {type: array, maxItems: 200, items: {$ref: "#/components/schemas/Holiday"}}
    PeakPrices: {type: array, maxItems: 20, items: {$ref: "#/components/schemas/PeakPrice"}}
    Capacity: {type: integer, minimum: 1, maximum: 200, default: 1, description: "Seats, each booked on its own."}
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
        slug: {type: string, pattern: "^[a-z0-9]([a-z0-9-]{0,78}[a-z0-9])?$", description: "Its home page is at `/c/` and this. Unique in the installation."}
        brandColor: {type: [string, "null"], pattern: "^#[0-9a-fA-F]{6}$"}
        name: {$ref: "#/components/schemas/Name"}
        holidays: {$ref: "#/components/schemas/Holidays"}
        customFields: {type: array, maxItems: 50, items: {$ref: "#/components/schemas/CustomField"}}

    Company:
      allOf: [{$ref: "#/components/schemas/CompanyFields"}]
      required: [id, name, holidays, customFields]
      properties:
        logoUrl: {$ref: "#/components/schemas/ImageUrl"}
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
        keepOnlyDeposit: {type: boolean, default: false, description: "A late cancellation or a no-show gets back what was paid online beyond the deposit."}
        unpaidExpirySeconds: {type: [integer, "null"], minimum: 1, maximum: 31536000}
        waitlistOfferSeconds: {type: integer, minimum: 1, maximum: 86400, default: 900}
        holidays: {$ref: "#/components/schemas/Holidays"}
        address: {type: [string, "null"], maxLength: 500}
        phone: {type: [string, "null"], description: "Shown to customers."}
        latitude: {type: [number, "null"], minimum: -90, maximum: 90, description: "Set or clear it together with `longitude`."}
        longitude: {type: [number, "null"], minimum: -180, maximum: 180}
        email: {type: [string, "null"], description: "Gets the staff's message about every booking."}
        reminderMinutes: {type: [integer, "null"], minimum: 1, maximum: 43200, default: 1440, description: "Null for no reminders."}
        country:
          type: [string, "null"]
          pattern: "^[A-Z]{2}$"
          description: >-
            An ISO 3166-1 code. Send null for the default, which is the country of the time zone. A
            zone such as UTC has none.
        language:
          type: [string, "null"]
          default: en
          description: >-
            A BCP 47 tag. It is the language of the staff's messages, and of the pages and messages
            of a customer who has none. There are words for `en`, `es`, `fr`, `de` and `pt`, and
            any other language gets English.
        smsCountries:
          type: [array, "null"]
          maxItems: 250
          items: {type: string, pattern: "^[A-Z]{2}$"}
          description: The countries whose numbers the shop texts. Send null for the default, which is its own.
        quietHours:
          type: [object, "null"]
          required: [start, end]
          properties:
            start: {type: string, examples: ["21:00"]}
            end: {type: string, examples: ["08:00"]}
          description: No reminder is texted in this time of each day. It is 21:00 to 08:00 at first, and null for none.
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
        about: {type: [string, "null"], maxLength: 1000, description: "Plain text, for customers."}
        capacity: {$ref: "#/components/schemas/Capacity"}
        email: {type: [string, "null"], description: "For their messages; by default their account's. Shown to owners, managers and receptionists."}
        phone: {type: [string, "null"], description: "For WhatsApp, with its country code."}
        bookableOnline: {type: boolean, default: true, description: "If false, only staff see and book them."}

    NewStylist:
      allOf: [{$ref: "#/components/schemas/StylistFields"}]
      required: [name]

    Stylist:
      allOf: [{$ref: "#/components/schemas/StylistFields"}]
      required: [id, name, screenName]
      properties:
        photoUrl: {$ref: "#/components/schemas/ImageUrl"}
        id: {$ref: "#/components/schemas/Id"}
        slug: {type: string, description: "Unique in the installation."}

    StylistPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Stylist"}}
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
        description: {type: [string, "null"], maxLength: 2000, description: "Plain text, for customers."}
        position: {type: [integer, "null"], minimum: 0, maximum: 1000000, description: "Its place on the booking page, the lowest first. Those with none come last."}
        maxDurationMinutes: {type: [integer, "null"], maximum: 1440, description: "Makes the length flexible."}
        allDay: {type: boolean, default: false}
        assignment: {enum: [balanced, random, choice, all, none], default: balanced}
        resourcePools: {type: array, maxItems: 4, items: {$ref: "#/components/schemas/Ids"}, description: "It needs one from each."}
        weekdays: {$ref: "#/components/schemas/Weekdays"}
        preventUnbookableGaps: {type: boolean, default: false}
        bookableOnline: {type: boolean, default: true, description: "If false, only staff see and book it."}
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
