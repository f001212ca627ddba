openapi: 3.1.0
info: {title: Pantry, version: "1"}
servers: [{url: "https://example.com/v1"}]
paths:
  /jars/{name}:
    get: {parameters: [{name: name, in: path, required: true, schema: {type: string}}], responses: {"200": &fine {description: Fine.}}}
  /jars:
    post:
      responses:
        "200": *fine
        4XX:
          description: Refused.
