module example.com/attics

go 1.24
