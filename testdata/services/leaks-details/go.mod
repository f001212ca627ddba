module example.com/details

go 1.25
