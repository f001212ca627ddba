module example.com/ways

go 1.26

require google.golang.org/grpc v1.75.0
