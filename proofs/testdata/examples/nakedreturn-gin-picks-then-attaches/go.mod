module example.com/lockers
