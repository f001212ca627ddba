module example.com/earlier

go 1.26

require github.com/twitchtv/twirp v7.2.0+incompatible

require github.com/pkg/errors v0.9.1 // indirect
