module example.com/pantry
