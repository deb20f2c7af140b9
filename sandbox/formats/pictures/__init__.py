"""What `images.py` needs beyond Pillow's own readers."""
