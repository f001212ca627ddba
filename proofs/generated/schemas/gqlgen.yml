schema: [desk.graphql]
exec: {filename: ../gqldesk/generated.go, package: gqldesk}
model: {filename: ../gqldesk/models.go, package: gqldesk}
skip_mod_tidy: true
skip_validation: true
