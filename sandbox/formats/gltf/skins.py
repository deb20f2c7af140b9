"""A skinned glTF primitive, in the pose that its joints have in the file."""

from dataclasses import replace
from itertools import count, takewhile

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document
from sandbox.formats.gltf.nodes import Graph
from sandbox.formats.gltf.primitives import Primitive
from sandbox.formats.limits import check_limit
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit


def joint_matrices(document: Document, graph: Graph, number: int) -> Array:
    """For each joint of a skin, the matrix from the mesh as it was bound to the world."""
    skin = document.entry("skins", number)
    check_limit(document.path, "placed nodes", len(skin["joints"]))
    matrices = np.array([graph.world_matrix(joint) for joint in skin["joints"]]).reshape(-1, 4, 4)
    if "inverseBindMatrices" not in skin:
        return matrices
    unbinding = document.array(skin["inverseBindMatrices"])[: len(matrices)]
    if unbinding.shape != (len(matrices), 16):
        raise InputError("a skin needs an inverse bind matrix for each of its joints")
    return matrices @ unbinding.reshape(-1, 4, 4).transpose(0, 2, 1)  # stored by columns


def skinned(mesh: Mesh, primitive: Primitive, matrices: Array) -> Mesh:
    """Linear blend skinning: each vertex is moved by Σ wᵢ·Mᵢ, over its joints."""
    blend, total = np.zeros((primitive.count, 3, 4)), np.zeros(primitive.count)
    for n in takewhile(lambda n: f"JOINTS_{n}" in primitive, count()):
        weights = primitive.attribute(f"WEIGHTS_{n}")
        joints = np.where(weights != 0, primitive.attribute(f"JOINTS_{n}"), 0).astype(np.int64)
        if (is_bad := (joints < 0) | (joints >= len(matrices))).any():
            raise InputError(f"there is no joint {joints[is_bad][0]}: its skin has {len(matrices)}")
        for joint, weight in zip(joints.T, weights.T, strict=True):
            blend += weight[:, None, None] * matrices[joint, :3]
            total += weight
    blend[total == 0], total[total == 0] = np.eye(3, 4), 1  # a vertex without joints stays
    x, y, z, origin = (blend / total[:, None, None]).transpose(2, 0, 1)  # the columns
    positions = np.einsum("vi,ivj->vj", mesh.positions, np.array([x, y, z])) + origin

    # Normals follow the inverse transpose: the cofactors over the determinant.
    cofactors = np.array([np.cross(y, z), np.cross(z, x), np.cross(x, y)])
    signs = np.sign((x * cofactors[0]).sum(axis=1, keepdims=True))
    normals = mesh.normals
    if normals is not None:
        normals = unit(np.einsum("vi,ivj->vj", normals, cofactors)) * signs
    triangles = mesh.triangles[:, ::-1] if signs.sum() < 0 else mesh.triangles
    return replace(mesh, positions=positions, normals=normals, triangles=triangles)
