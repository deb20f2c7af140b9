"""What a lab is, and the gestures and gizmos that labs share."""
