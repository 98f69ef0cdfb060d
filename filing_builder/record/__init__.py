"""The record that a packet carries. `render` writes it and `readback` reads it."""
