# Customers, and CSV import and export.

paths:
  /v1/customers:
    get:
      tags: [Customers]
      operationId: listCustomers
      summary: List customers
      x-roles: [owner, manager, receptionist]
      parameters:
        - name: q
          in: query
          description: >-
            The beginnings of words of the name, in any order, whatever the case, accents and
            apostrophes. Or the beginning of an email, or four or more of its characters. Or four or
            more digits of a phone.
          schema: {type: string, maxLength: 200}
        - name: shopId
          in: query
          description: The shop by whose country a phone is read. It does not narrow the list.
          schema: {$ref: "#/components/schemas/Id"}
        - name: name
          in: query
          description: Part of the name, in any case.
          schema: {type: string}
        - name: email
          in: query
          description: In any case.
          schema: {type: string}
        - name: phone
          in: query
          description: With any spacing and punctuation.
          schema: {type: string}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Customers]
      operationId: createCustomer
      summary: Add a customer
      description: >-
        Refused with `already_exists` if another customer has the phone or email, unless
        `allowSharedContact` is true. A name alone is enough.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewCustomerRecord"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerRecord"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    get:
      tags: [Customers]
      operationId: getCustomer
      summary: Read a customer
      description: >-
        Of a customer whom another shop added, a manager sees only the details given in their own
        shops, and only once the customer has come there.
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerRecord"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Customers]
      operationId: updateCustomer
      summary: Change a customer
      description: >-
        Their bookings to come follow a corrected name, email, phone or language. A manager can change
        only a customer whom their shops added, or who booked there while signed in.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CustomerChanges"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerRecord"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Customers]
      operationId: deleteCustomer
      summary: Delete a customer
      description: >-
        Appointments keep the contact details that they were made with.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/merge:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    post:
      tags: [Customers]
      operationId: mergeCustomers
      summary: Merge another customer into this one
      description: >-
        This customer gets both histories, both notes, and the details that they lacked. The other
        id then reads as this customer. It cannot be undone.
      x-roles: [owner, manager, receptionist]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CustomerMerge"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerRecord"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/duplicates:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    get:
      tags: [Customers]
      operationId: listDuplicateCustomers
      summary: List up to 20 customers who may be the same person
      x-roles: [owner, manager, receptionist]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customer-summaries:
    get:
      tags: [Customers]
      operationId: listCustomerSummaries
      summary: Count customers' visits, no-shows and cancellations
      description: >-
        It counts only in the caller's shops, and leaves out customers whom the caller does not know.
      x-roles: [owner, manager, receptionist, stylist]
      parameters:
        - {name: ids, in: query, required: true, description: "Up to 200, separated by commas.", schema: {type: string}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerSummaryPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/export:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    get:
      tags: [Customers]
      operationId: exportCustomer
      summary: Get all that is kept about a customer
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CustomerExport"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/customers/{customer}/erase:
    parameters:
      - {$ref: "#/components/parameters/customer"}
    post:
      tags: [Customers]
      operationId: eraseCustomer
      summary: Remove a customer from every record
      description: >-
        Their appointments stay, as walk-ins. `in_use` while they have an appointment to come or are
        on a waitlist.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/imports/{kind}:
    parameters:
      - {$ref: "#/components/parameters/kind"}
    post:
      tags: [Data]
      operationId: importFile
      summary: Add the rows of a CSV file that are new
      description: >-
        It needs both scopes. Sending a file again adds nothing, so it takes no `Idempotency-Key`.
        With `Accept: application/x-ndjson`, lines of progress come before the answer, and a
        failure after the first line is a problem in the last.
      x-roles: [owner]
      security: [{oauth: [write, read]}, {cookie: []}]
      parameters:
        - {name: dryRun, in: query, description: Change nothing., schema: {type: boolean, default: false}}
        - {name: outsideHours, in: query, description: Take appointments outside working hours too., schema: {type: boolean, default: false}}
        - {name: encoding, in: query, description: Such as windows-1250., schema: {type: string}}
        - {name: dateOrder, in: query, schema: {enum: [dmy, mdy]}}
        - {name: decimalMark, in: query, schema: {enum: [point, comma]}}
      requestBody:
        required: true
        content: {text/csv: {schema: {type: string}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Tally"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/exports/{kind}:
    parameters:
      - {$ref: "#/components/parameters/kind"}
    get:
      tags: [Data]
      operationId: exportFile
      summary: Get a CSV file that can be imported again
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {text/csv: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    CustomerFields:
      type: object
      properties:
        name: {$ref: "#/components/schemas/Name"}
        email: {type: [string, "null"], maxLength: 254}
        phone: {type: [string, "null"], maxLength: 40}
        language: {type: [string, "null"], maxLength: 35, description: "A BCP 47 tag for their messages, such as `es` or `pt-BR`. Null for the shop's language."}

    NewCustomer:
      allOf: [{$ref: "#/components/schemas/CustomerFields"}]
      description: The details for a booking need an email, a phone or both.
      required: [name]

    Customer:
      allOf: [{$ref: "#/components/schemas/CustomerFields"}]
      required: [id, name, email, phone]
      properties:
        id: {type: [string, "null"], description: "Null in an appointment whose customer was deleted."}

    CustomerChanges:
      allOf: [{$ref: "#/components/schemas/CustomerFields"}]
      properties:
        notes: {type: [string, "null"], maxLength: 10000, description: "For staff only."}
        barred: {type: boolean, description: "Whether they may not book online."}
        shopId: {$ref: "#/components/schemas/Id", description: "The shop by whose country the phone is read. A new record is open to its staff."}
        allowSharedContact: {type: boolean, default: false, description: "Lets them have the phone or email of another customer."}

    NewCustomerRecord:
      allOf: [{$ref: "#/components/schemas/CustomerChanges"}]
      required: [name]

    CustomerRecord:
      allOf: [{$ref: "#/components/schemas/Customer"}]
      required: [notes, barred]
      properties:
        notes: {type: [string, "null"]}
        barred: {type: boolean}

    CustomerMerge:
      type: object
      required: [from]
      properties:
        from: {$ref: "#/components/schemas/Id", description: "The record that goes away."}

    CustomerSummary:
      type: object
      required: [id, visits, noShows, cancellations, firstStart, lastVisit, hasNotes, barred]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        visits: {type: integer, description: "Bookings to which they came, and confirmed ones that are over."}
        noShows: {type: integer}
        cancellations: {type: integer, description: "Not counting bookings that lapsed."}
        firstStart: {type: [string, "null"], format: date-time, description: "The start of their first booking that took place or is to come."}
        lastVisit: {type: [string, "null"], format: date-time}
        hasNotes: {type: boolean}
        barred: {type: boolean}

    CustomerSummaryPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/CustomerSummary"}}
        nextCursor: {type: [string, "null"]}

    CustomerPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/CustomerRecord"}}
        nextCursor: {type: [string, "null"]}

    CustomerExport:
      type: object
      required: [customer, appointments, waitlist, partnerUsers]
      properties:
        customer: {$ref: "#/components/schemas/CustomerRecord"}
        otherContacts: {type: array, items: {type: string}, description: "The emails and phones of records that were merged into theirs."}
        appointments: {type: array, items: {$ref: "#/components/schemas/Appointment"}}
        waitlist: {type: array, items: {$ref: "#/components/schemas/WaitlistEntry"}}
        partnerUsers: {type: array, items: {$ref: "#/components/schemas/PartnerUser"}}

    Tally:
      type: object
      required: [rows, added, known, refused, dryRun, notes, faults]
      properties:
        rows: {type: integer}
        added: {type: integer}
        known: {type: integer, description: "There already, or earlier in the file."}
        refused: {type: integer}
        dryRun: {type: boolean}
        notes: {type: array, items: {type: string}, description: "How the file was read."}
        faults: {type: array, maxItems: 10000, items: {$ref: "#/components/schemas/RowFault"}}

    RowFault:
      type: object
      required: [line, code, detail]
      properties:
        line: {type: integer}
        code: {type: string}
        detail: {type: string}
