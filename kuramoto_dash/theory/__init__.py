"""What is known without simulating."""
