module example.com/ledgers
