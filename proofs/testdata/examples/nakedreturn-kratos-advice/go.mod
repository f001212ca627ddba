module example.com/wells
