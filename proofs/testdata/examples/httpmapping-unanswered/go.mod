module example.com/bakery
