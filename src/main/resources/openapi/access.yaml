# OAuth2 tokens, staff, invitations and API credentials.

paths:
  /v1/oauth/token:
    post:
      tags: [Access]
      operationId: token
      summary: Get an access token (RFC 6749 client credentials)
      description: >-
        The client's id and secret go in a Basic header or in the form.
      security: []
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/TokenRequest"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Token"}}}
        "400":
          description: The request is wrong.
          content: {application/json: {schema: {$ref: "#/components/schemas/TokenError"}}}
        "401":
          description: The client is unknown or its secret is wrong.
          content: {application/json: {schema: {$ref: "#/components/schemas/TokenError"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/staff:
    get:
      tags: [Access]
      operationId: listStaff
      summary: List the staff
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StaffMemberPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/staff/{account}:
    parameters:
      - {name: account, in: path, required: true, schema: {type: string}}
    put:
      tags: [Access]
      operationId: reassign
      summary: Give someone another job
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/StaffMember"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      operationId: dismiss
      summary: Take someone off the staff
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/invitations:
    get:
      tags: [Access]
      operationId: listInvitations
      summary: List the open invitations
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/InvitationPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Access]
      operationId: invite
      summary: Invite someone by email
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewInvitation"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Invitation"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/invitations/{invitation}:
    parameters:
      - {name: invitation, in: path, required: true, schema: {type: string}}
    delete:
      tags: [Access]
      operationId: withdrawInvitation
      summary: Withdraw an invitation
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials:
    get:
      tags: [Access]
      operationId: listCredentials
      summary: List the credentials
      x-roles: [owner]
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/CredentialPage"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [Access]
      operationId: createCredential
      summary: Make a credential
      description: >-
        The secret is in this answer alone, and not in a repeat of it.
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewCredential"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials/{credential}:
    parameters:
      - {name: credential, in: path, required: true, schema: {type: string}}
    get:
      tags: [Access]
      operationId: getCredential
      summary: Read a credential
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Access]
      operationId: updateCredential
      summary: Change a credential's terms
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CredentialTerms"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      operationId: revokeCredential
      summary: Revoke a credential and its tokens
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/credentials/{credential}/rotate:
    parameters:
      - {name: credential, in: path, required: true, schema: {type: string}}
    post:
      tags: [Access]
      operationId: rotateCredential
      summary: Give a credential a new secret
      x-roles: [owner]
      security: [{oauth: [write]}, {cookie: []}]
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Rotation"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Credential"}}}
        default: {$ref: "#/components/responses/Problem"}

  /.well-known/jwks.json:
    get:
      tags: [Access]
      operationId: jwks
      summary: The public keys of access tokens (RFC 7517)
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/KeySet"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    TokenRequest:
      type: object
      required: [grant_type]
      properties:
        grant_type: {const: client_credentials}
        scope: {type: string, default: read write}
        client_id: {type: string}
        client_secret: {type: string}

    Token:
      type: object
      required: [access_token, token_type, expires_in, scope]
      properties:
        access_token: {type: string}
        token_type: {const: Bearer}
        expires_in: {type: integer}
        scope: {type: string}

    TokenError:
      type: object
      required: [error, error_description]
      properties:
        error: {enum: [invalid_request, invalid_client, unsupported_grant_type, invalid_scope]}
        error_description: {type: string}

    StaffMemberPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/StaffMember"}}
        nextCursor: {type: [string, "null"]}

    InvitationPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Invitation"}}
        nextCursor: {type: [string, "null"]}

    CredentialPage:
      type: object
      required: [items, nextCursor]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Credential"}}
        nextCursor: {type: [string, "null"]}

    Job:
      type: object
      required: [role]
      properties:
        role: {enum: [owner, manager, receptionist, stylist]}
        shopIds: {$ref: "#/components/schemas/Ids", description: "The shops of a manager or a receptionist."}
        stylistId: {$ref: "#/components/schemas/OptionalId", description: "The stylist that they are."}

    StaffMember:
      allOf: [{$ref: "#/components/schemas/Account"}, {$ref: "#/components/schemas/Job"}]

    NewInvitation:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/Job"}]

    Invitation:
      allOf: [{$ref: "#/components/schemas/NewInvitation"}]
      required: [id, expiresAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        expiresAt: {$ref: "#/components/schemas/Instant"}

    CredentialTerms:
      type: object
      properties:
        name: {type: [string, "null"], maxLength: 200}
        scopes: {type: array, minItems: 1, items: {enum: [read, write]}, description: "By default both."}
        origins: {type: array, maxItems: 100, items: {type: string}, description: "The sites that may use a public key, or * for all."}
        requestsPerMinute: {type: [integer, "null"], minimum: 1, description: "By default no limit."}

    NewCredential:
      allOf: [{$ref: "#/components/schemas/CredentialTerms"}]
      required: [kind]
      properties:
        kind: {enum: [oauth_client, secret_key, public_key, woo]}
        shopId: {$ref: "#/components/schemas/OptionalId", description: "Confines it to one shop."}
        partnerId: {$ref: "#/components/schemas/OptionalId", description: "Makes an oauth_client that partner's."}

    Credential:
      allOf: [{$ref: "#/components/schemas/NewCredential"}]
      required: [id, key, secret, previousSecretExpiresAt, createdAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        key: {type: string, description: "The same as id. It is the OAuth2 client id, or x-client-id."}
        secret: {type: [string, "null"], description: "Shown once, but for a public key's."}
        previousSecretExpiresAt: {$ref: "#/components/schemas/OptionalInstant"}
        createdAt: {$ref: "#/components/schemas/Instant"}

    Rotation:
      type: object
      properties:
        overlapSeconds: {type: integer, minimum: 0, maximum: 2592000, default: 86400, description: "How long the old secret goes on working."}

    KeySet:
      type: object
      required: [keys]
      properties:
        keys: {type: array, items: {type: object, additionalProperties: true}}
