module example.com/quay
