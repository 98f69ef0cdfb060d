"""Development: from a triangle to ultimates, and a blend of several estimates."""
