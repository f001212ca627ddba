swagger: "2.0"
info:
  title: Pantry
  version: "1"
basePath: /v1
paths:
  /jars:
    post:
      responses:
        "200":
          description: Added.
  /jars/{name}:
    get:
      parameters:
      - {name: name, in: path, required: true, type: string}
      responses:
        "404":
          $ref: "#/responses/Gone"
responses:
  Gone:
    description: Look on another shelf.
