module example.com/orchards
