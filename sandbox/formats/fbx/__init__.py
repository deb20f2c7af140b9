"""Autodesk's FBX, by way of Assimp."""
