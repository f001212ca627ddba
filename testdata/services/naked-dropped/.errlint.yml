enable: [nakedreturn/dropped]
