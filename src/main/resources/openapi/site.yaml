# A company's public site: its home, its shop finder, quotes and images.

paths:
  /v1/public/companies/{slug}:
    parameters:
      - {name: slug, in: path, required: true, schema: {type: string}}
    get:
      tags: [Public]
      operationId: getCompanyHome
      summary: Get what a company's home page starts from
      description: >-
        The key is the company's oldest public key that may book in every shop. The answer is 404 if
        it has none, or if none of its shops takes bookings online.
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CompanyHome"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops:
    get:
      tags: [Public]
      operationId: publicShops
      summary: Find shops that take bookings online
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      parameters:
        - name: q
          in: query
          description: Each word must begin a word of the name or the address, whatever its case and accents.
          schema: {type: string, maxLength: 200}
        - name: near
          in: query
          description: A latitude and a longitude. The nearest shops come first, and those with no place last.
          schema: {type: string, examples: ["51.5,-0.12"]}
        - name: details
          in: query
          description: Adds `hours` and `nextOpening`. A page then has at most 10 shops.
          schema: {type: boolean}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PublicShopPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/public/shops/{shop}/quote:
    parameters:
      - {$ref: "#/components/parameters/shop"}
    post:
      tags: [Public]
      operationId: publicQuote
      summary: Price services before their time is chosen
      x-roles: [visitor]
      security: [{apiKey: [], clientId: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/QuoteRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/PriceQuote"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/company/logo:
    put:
      tags: [Catalogue]
      operationId: setLogo
      summary: Upload the company's logo
      description: >-
        The body is a JPEG, PNG, GIF or WebP of up to 20 MiB and 52 million pixels, or 4 million for
        a WebP. It is turned upright, scaled down to 512 pixels, and stored without its metadata.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: OK.
          content:
            application/json:
              schema:
                type: object
                required: [logoUrl]
                properties:
                  logoUrl: {$ref: "#/components/schemas/ImageUrl"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: removeLogo
      summary: Remove the company's logo
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/stylists/{stylist}/photo:
    parameters:
      - {$ref: "#/components/parameters/stylist"}
    put:
      tags: [Catalogue]
      operationId: setStylistPhoto
      summary: Upload a stylist's photo
      description: >-
        The body is a JPEG, PNG, GIF or WebP of up to 20 MiB and 52 million pixels, or 4 million for
        a WebP. It is turned upright, scaled down to 512 pixels, and stored without its metadata.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: OK.
          content:
            application/json:
              schema:
                type: object
                required: [photoUrl]
                properties:
                  photoUrl: {$ref: "#/components/schemas/ImageUrl"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Catalogue]
      operationId: removeStylistPhoto
      summary: Remove a stylist's photo
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /images/{name}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}}
    get:
      tags: [Public]
      operationId: getImage
      summary: Get a logo or a photo
      description: An image never changes, so it may be cached for ever.
      security: []
      responses:
        "200":
          description: OK.
          content:
            image/png: {schema: {type: string, format: binary}}
            image/jpeg: {schema: {type: string, format: binary}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    ImageUrl:
      type: [string, "null"]
      description: A path on this installation. It changes whenever the image does.

    Brand:
      type: object
      description: Colours as `#rrggbb`. Each pair of text and background has a contrast of at least 4.5.
      required: [color, onColor, textColor, tint, logoUrl]
      properties:
        color: {type: string, description: "The company's `brandColor`, or the default."}
        onColor: {type: string, description: "For text on `color`."}
        textColor: {type: string, description: "For text on white or on `tint`."}
        tint: {type: string, description: "A pale background."}
        logoUrl: {$ref: "#/components/schemas/ImageUrl"}

    PublicCompany:
      type: object
      required: [name, slug, hasHome, brand]
      properties:
        name: {type: string}
        slug: {type: string}
        hasHome: {type: boolean, description: "Whether it has a home page, at `/c/` and its slug."}
        brand: {$ref: "#/components/schemas/Brand"}

    CompanyHome:
      allOf: [{$ref: "#/components/schemas/PublicCompany"}]
      required: [key]
      properties:
        key:
          type: object
          required: [clientId, apiKey]
          properties:
            clientId: {type: string}
            apiKey: {type: string}

    PublicShopPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/FoundShop"}}
        nextCursor: {type: [string, "null"]}

    FoundShop:
      allOf: [{$ref: "#/components/schemas/PublicShop"}]
      properties:
        distanceMeters: {type: [integer, "null"], description: "From `near`, as the crow flies."}
        nextOpening: {$ref: "#/components/schemas/OptionalInstant", description: "The first time that can be booked, within 31 days."}
        hours:
          type: array
          description: Seven dates, from the shop's today.
          items:
            type: object
            required: [date, open]
            properties:
              date: {$ref: "#/components/schemas/Date"}
              open:
                type: array
                description: Times of day in the shop. An end that is not after its start is on the next day.
                items:
                  type: object
                  required: [start, end]
                  properties:
                    start: {type: string, examples: ["09:00"]}
                    end: {type: string, examples: ["17:00"]}

    QuoteRequest:
      type: object
      required: [steps]
      properties:
        steps:
          type: array
          minItems: 1
          maxItems: 100
          items:
            type: object
            required: [serviceId]
            properties:
              serviceId: {$ref: "#/components/schemas/Id"}
              stylistId: {$ref: "#/components/schemas/Id"}
              resourceId: {$ref: "#/components/schemas/Id"}
              durationMinutes: {type: integer, minimum: 1, maximum: 1440}
              quantity: {type: integer, minimum: 1, maximum: 200}

    QuoteLine:
      type: object
      required: [price, tax, deposit, isFrom]
      properties:
        price: {$ref: "#/components/schemas/Amount", description: "The lowest price, with its tax."}
        tax: {$ref: "#/components/schemas/Amount"}
        deposit: {$ref: "#/components/schemas/Amount"}
        isFrom: {type: boolean, description: "Whether the stylist or the time may raise the price."}

    PriceQuote:
      allOf: [{$ref: "#/components/schemas/QuoteLine"}]
      required: [currency, lines]
      properties:
        currency: {type: string}
        lines: {type: array, items: {$ref: "#/components/schemas/QuoteLine"}}
