"""The 3D scene, and how a bare model is framed and lit."""
