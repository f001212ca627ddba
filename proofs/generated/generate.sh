#!/usr/bin/env bash
# Rewrites the packages in this folder from schemas/, with the real generators. It needs protoc.
# Keep each version in step with the generator's runtime in ../go.mod.
set -euo pipefail
cd "$(dirname "$0")"

module=github.com/errlint/errlint/proofs
tools=$(mktemp -d)
trap 'rm -r "$tools"' EXIT
export GOBIN=$tools PATH=$tools:$PATH

go install github.com/99designs/gqlgen@v0.17.98
go install github.com/go-swagger/go-swagger/cmd/swagger@v0.36.8
go install github.com/grpc-ecosystem/grpc-gateway/v2/protoc-gen-grpc-gateway@v2.34.0
go install github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0
go install github.com/ogen-go/ogen/cmd/ogen@v1.25.0
go install google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2
go install google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12
# Twirp has no go.mod of its own, so its generator is built in a module that supplies what it imports.
(
	cd "$tools"
	go mod init tools
	go mod edit -require github.com/cloudwego/kitex@v0.11.3 -require github.com/cloudwego/thriftgo@v0.3.17 \
		-require github.com/twitchtv/twirp@v8.1.3+incompatible -require github.com/pkg/errors@v0.9.1 -require google.golang.org/protobuf@v1.36.12
	go install -mod=mod github.com/cloudwego/kitex/tool/cmd/kitex github.com/cloudwego/thriftgo github.com/twitchtv/twirp/protoc-gen-twirp
)

rm -rf gqldesk kitexdesk oapidesk ogendesk ogenfaults protodesk swaggerdesk
mkdir gqldesk oapidesk protodesk swaggerdesk

proto=paths=source_relative
protoc -I schemas --go_out="$proto:protodesk" --go-grpc_out="$proto:protodesk" --twirp_out="$proto:protodesk" \
	--grpc-gateway_out="$proto,generate_unbound_methods=true:protodesk" desk.proto
kitex -module $module -gen-path kitexdesk schemas/desk.thrift
# That generator pins a module in go.mod, which its output does not need.
go mod edit -dropreplace github.com/apache/thrift ../go.mod
(cd schemas && gqlgen generate --config gqlgen.yml)
oapi-codegen -package oapidesk -generate types,std-http,strict-server -o oapidesk/server.go schemas/openapi.yml
ogen -config schemas/ogen.yml -package ogendesk -target ogendesk schemas/openapi.yml
# With one default response for all operations, ogen asks the service to turn each error into it.
sed 's/"502":/default:/' schemas/openapi.yml >"$tools/faults.yml"
ogen -config schemas/ogen.yml -package ogenfaults -target ogenfaults "$tools/faults.yml"
swagger generate server --quiet --spec schemas/swagger.yml --target swaggerdesk --exclude-main --exclude-spec
# The proofs serve the API themselves.
rm swaggerdesk/restapi/*.go
