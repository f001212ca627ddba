module example.com/town

go 1.26
