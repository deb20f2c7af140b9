"""What remakes the shipped meshes and pictures."""
