module example.com/ways

go 1.26

require (
	example.com/platform v1.0.0
	google.golang.org/grpc v1.75.0
)
