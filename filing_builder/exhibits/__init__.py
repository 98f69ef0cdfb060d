"""The exhibits. Each module in a topic's folder that defines `KIND` is a kind of exhibit."""
