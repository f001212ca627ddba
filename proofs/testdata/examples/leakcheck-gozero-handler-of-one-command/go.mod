module example.com/theatres
