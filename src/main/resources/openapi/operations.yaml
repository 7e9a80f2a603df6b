# Health checks, and this document.

paths:
  /health/live:
    get:
      tags: [Operations]
      operationId: live
      summary: Whether the process answers
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /health/ready:
    get:
      tags: [Operations]
      operationId: ready
      summary: Whether the node can take bookings
      description: >-
        503 while the node is warming up, Postgres is unreachable, the node is cut off from its cluster,
        or it is stopping.
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.json:
    get:
      tags: [Operations]
      operationId: openApi
      summary: This document
      security: []
      responses:
        "200":
          description: OK.
          content: {application/json: {schema: {type: object, additionalProperties: true}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Health:
      type: object
      required: [status]
      properties:
        status: {enum: [live, ready]}
