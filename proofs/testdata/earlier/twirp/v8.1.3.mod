module example.com/earlier

go 1.26

require github.com/twitchtv/twirp v8.1.3+incompatible

require github.com/pkg/errors v0.9.1 // indirect
