"""Between pygame, OpenGL and Dear ImGui."""
