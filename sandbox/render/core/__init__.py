"""What a picture, a frame and an explanation are."""
