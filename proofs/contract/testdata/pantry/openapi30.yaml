openapi: 3.0.3
info: {title: Pantry, version: "1"}
servers:
  - url: /v1
paths:
  /jars/{name}:
    get:
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: The jar.}
        "404":
          $ref: "#/components/responses/Gone"
  /jars:
    post:
      responses:
        "200": {description: Added.}
        "400":
          description: >-
            Not a jar.
components:
  responses:
    Gone: {description: Look on another shelf.}
