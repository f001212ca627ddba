module example.com/aviary

go 1.24

require example.org/orm v1.0.0
