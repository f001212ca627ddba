module example.com/earlier

go 1.26

require github.com/danielgtaylor/huma/v2 v2.26.0
