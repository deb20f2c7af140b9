"""2D drawings, painted by Skia for the screen, for PNG, for SVG and for PDF alike."""
