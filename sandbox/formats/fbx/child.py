"""A script that reads an FBX file with Assimp, and saves what it holds as plain Python values."""

import pickle
import sys
from pathlib import Path
from typing import Any


def _node(node: Any) -> dict[str, Any]:
    return {
        "name": node.name, "matrix": node.transformation, "meshes": list(node.mesh_indices or ()),
        "children": [_node(child) for child in node.children or ()],
    }  # fmt: skip


def _mesh(mesh: Any) -> dict[str, Any]:
    arrays = {
        "positions": mesh.vertices, "indices": mesh.indices, "normals": mesh.normals,
        "uvs": (mesh.texcoords or [None])[0], "colours": (mesh.colors or [None])[0],
    }  # fmt: skip
    found = {name: values.tobytes() for name, values in arrays.items() if values}
    return found | {"faces": mesh.num_faces, "material": mesh.material_index}


def _contents(name: str) -> dict[str, Any]:
    import assimp_py as assimp

    steps = assimp.Process_Triangulate | assimp.Process_ValidateDataStructure
    scene: Any = assimp.import_file(name, steps | assimp.Process_SortByPType)
    meshes = [_mesh(mesh) for mesh in scene.meshes]
    return {"root": _node(scene.root_node), "meshes": meshes, "materials": scene.materials}


if __name__ == "__main__":
    try:
        result = _contents(sys.argv[1])
    except (RuntimeError, ValueError, ImportError) as error:
        result = {"error": str(error)}
    Path(sys.argv[2]).write_bytes(pickle.dumps(result))
