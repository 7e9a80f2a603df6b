# Registering, signing in, one's own account, and the company's plan.

paths:
  /v1/company/plan:
    get:
      tags: [Catalogue]
      operationId: getPlan
      summary: Read the company's caps and their use
      x-roles: [owner]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/register:
    post:
      tags: [Accounts]
      operationId: register
      summary: Ask for an account
      description: >-
        Mails a link. The answer is the same whether or not the email has an account.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Registration"}}}
      responses:
        "202":
          description: Accepted.
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/verify:
    post:
      tags: [Accounts]
      operationId: verify
      summary: Make the account with the link's token and the password
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TokenAndPassword"}}}
      responses:
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/login:
    post:
      tags: [Accounts]
      operationId: login
      summary: Sign in
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Login"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/SignedIn"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/refresh:
    post:
      tags: [Accounts]
      operationId: refresh
      summary: Exchange a refresh token for new tokens
      description: >-
        A refresh token works once. A second use ends its session.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Refresh"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/SignedIn"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/logout:
    post:
      tags: [Accounts]
      operationId: logout
      summary: End this session
      x-roles: [owner, manager, receptionist, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/forgot-password:
    post:
      tags: [Accounts]
      operationId: forgotPassword
      summary: Ask for a link to reset a password
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/EmailOnly"}}}
      responses:
        "202":
          description: Accepted.
          content: {application/json: {schema: {$ref: "#/components/schemas/Accepted"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/reset-password:
    post:
      tags: [Accounts]
      operationId: resetPassword
      summary: Set a password with the link's token
      description: >-
        Ends all the account's sessions.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TokenAndPassword"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/auth/join:
    post:
      tags: [Accounts]
      operationId: join
      summary: Accept an invitation
      description: >-
        The password is the account's if the email has one, and otherwise that of a new one.
      security: []
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Joining"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account:
    get:
      tags: [Accounts]
      operationId: getAccount
      summary: Read one's own account and session
      x-roles: [owner, manager, receptionist, stylist, customer]
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Accounts]
      operationId: renameAccount
      summary: Change one's name
      x-roles: [owner, manager, receptionist, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NameOnly"}}}
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Profile"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account/password:
    post:
      tags: [Accounts]
      operationId: changePassword
      summary: Change one's password
      description: >-
        Ends the account's other sessions.
      x-roles: [owner, manager, receptionist, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PasswordChange"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/account/close:
    post:
      tags: [Accounts]
      operationId: closeAccount
      summary: Delete one's account
      description: >-
        Its appointments stay with their companies. `in_use` for a company's last owner.
      x-roles: [owner, manager, receptionist, stylist, customer]
      security: [{oauth: [write]}, {cookie: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PasswordOnly"}}}
      responses:
        "204": {description: Done.}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Cap:
      type: object
      required: [used, cap]
      properties:
        used: {type: integer}
        cap: {type: [integer, "null"], description: "Null for no cap."}

    Plan:
      type: object
      required: [customers, appointmentsPerMonth, trialEndsAt]
      properties:
        customers: {$ref: "#/components/schemas/Cap"}
        appointmentsPerMonth: {$ref: "#/components/schemas/Cap"}
        trialEndsAt: {$ref: "#/components/schemas/OptionalInstant", description: "Until then the caps do not apply."}

    PasswordOnly:
      type: object
      required: [password]
      properties:
        password: {type: string, maxLength: 200, format: password, description: "A new one has at least 10 characters."}

    Registration:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/NameOnly"}, {$ref: "#/components/schemas/PasswordOnly"}]
      properties:
        business: {$ref: "#/components/schemas/Business"}

    TokenAndPassword:
      allOf: [{$ref: "#/components/schemas/PasswordOnly"}]
      required: [token]
      properties:
        token: {type: string, description: "What follows the # in the mail's link."}

    Joining:
      allOf: [{$ref: "#/components/schemas/TokenAndPassword"}]
      properties:
        name: {$ref: "#/components/schemas/Name"}

    PasswordChange:
      allOf: [{$ref: "#/components/schemas/PasswordOnly"}]
      required: [newPassword]
      properties:
        newPassword: {type: string, minLength: 10, maxLength: 200, format: password}

    Login:
      allOf: [{$ref: "#/components/schemas/EmailOnly"}, {$ref: "#/components/schemas/PasswordOnly"}]
      properties:
        companyId: {$ref: "#/components/schemas/Id", description: "By default the first company that the account works for."}
        asCustomer: {type: boolean, default: false}
        cookie: {type: boolean, default: false, description: "Sets a cookie in place of giving tokens."}

    Refresh:
      type: object
      required: [refreshToken]
      properties:
        refreshToken: {type: string}

    Account:
      type: object
      required: [id, email, name]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        email: {type: string}
        name: {type: [string, "null"]}

    Session:
      type: object
      required: [account, companyId, role, shopIds, stylistId]
      properties:
        account: {$ref: "#/components/schemas/Account"}
        companyId: {$ref: "#/components/schemas/OptionalId"}
        role: {enum: [owner, manager, receptionist, stylist, customer]}
        shopIds: {$ref: "#/components/schemas/Ids"}
        stylistId: {$ref: "#/components/schemas/OptionalId"}
        csrfToken: {type: string, description: "Of a session in a cookie."}

    SignedIn:
      allOf: [{$ref: "#/components/schemas/Session"}]
      properties:
        accessToken: {type: string}
        expiresIn: {type: integer, description: "Seconds."}
        refreshToken: {type: string}

    Employer:
      allOf: [{$ref: "#/components/schemas/Job"}]
      required: [id, name]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {type: string}

    Profile:
      allOf: [{$ref: "#/components/schemas/Session"}]
      required: [companies]
      properties:
        companies: {type: array, items: {$ref: "#/components/schemas/Employer"}}

    Business:
      type: object
      description: "Makes the account the owner of a new company with one shop, where the operator allows that."
      required: [timeZone, currency]
      properties:
        timeZone: {type: string}
        currency: {type: string}
