"""What every steel kind shares: its supply, member checks and connections. It imports no kind."""
