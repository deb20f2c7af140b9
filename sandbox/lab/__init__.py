"""What a lab is, how labs are found, and how their views become files."""
