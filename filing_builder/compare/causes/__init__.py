"""Why a figure moved: its change, split among the groups of inputs that changed."""
