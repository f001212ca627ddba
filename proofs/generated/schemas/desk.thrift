namespace go desk

struct Reply {
  1: string text
}

service Desk {
  Reply Ask(1: string clause)
}
