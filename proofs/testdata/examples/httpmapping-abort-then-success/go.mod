module example.com/clocks
