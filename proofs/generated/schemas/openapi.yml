openapi: 3.0.3
info: {title: Desk, version: "1"}
paths:
  /many:
    post:
      operationId: ask
      parameters:
        - {name: case, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: It went well.
          content: {application/json: {schema: {$ref: "#/components/schemas/Reply"}}}
        "502":
          description: It failed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Fault"}}}
components:
  schemas:
    Reply: {type: object, required: [text], properties: {text: {type: string}}}
    Fault: {type: object, required: [why], properties: {why: {type: string}}}
