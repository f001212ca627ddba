generator:
  features:
    disable_all: true
    enable: [paths/server]
