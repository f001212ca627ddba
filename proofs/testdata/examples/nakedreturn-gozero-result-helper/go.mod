module example.com/ferries
