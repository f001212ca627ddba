enable: [leakcheck/details]
