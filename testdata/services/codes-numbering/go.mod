module example.com/numbering

go 1.25
