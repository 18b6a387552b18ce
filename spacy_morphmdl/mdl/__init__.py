"""What a morphology costs, in bits."""
