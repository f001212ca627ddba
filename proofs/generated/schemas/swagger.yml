swagger: "2.0"
info: {title: Desk, version: "1"}
consumes: [application/json]
produces: [application/json]
paths:
  /many:
    post:
      operationId: ask
      parameters:
        - {name: case, in: query, required: true, type: string}
      responses:
        "200": {description: It went well., schema: {$ref: "#/definitions/Reply"}}
        default: {description: It failed., schema: {$ref: "#/definitions/Reply"}}
definitions:
  Reply: {type: object, properties: {text: {type: string}}}
