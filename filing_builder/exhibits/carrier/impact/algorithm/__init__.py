"""The order in which a policy is rated: the manual prints it, and the book is rated by it."""
