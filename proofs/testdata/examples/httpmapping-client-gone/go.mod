module example.com/kites
