"""One side of a comparison: a packet or a folder of ours, with its figures and wording."""
