"""What a picture is made from: declared parameters, the 3D scene, and keyframe tracks."""
