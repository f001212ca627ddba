module example.com/choirs

go 1.24
