module example.com/declared

go 1.25

require example.com/kit v0.0.0

replace example.com/kit => ./kit
