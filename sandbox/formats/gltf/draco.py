"""Primitives that are compressed with Draco."""

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, Table, as_shares, extension
from sandbox.geometry.transforms import Array


def decompressed(document: Document, primitive: Table) -> tuple[dict[str, Array], Array | None]:
    """Its compressed attributes by name, and its triangles. Nothing, if it is not compressed."""
    if not (packed := extension(primitive, "KHR_draco_mesh_compression")):
        return {}, None
    try:
        import DracoPy  # few files need it
    except ImportError:
        cause = "it is compressed with Draco, and DracoPy is not installed"
        raise InputError(f"{cause}; export it without compression") from None
    data = bytes(document.view(packed["bufferView"]))
    try:
        decoded = DracoPy.decode(data)
    except Exception:  # it raises many kinds, with no base in common
        raise InputError("its Draco data is damaged") from None
    by_id = {each["unique_id"]: each["data"] for each in decoded.attributes}
    attributes = {}
    for name, number in packed["attributes"].items():
        if (rows := by_id.get(number)) is None:
            raise InputError(f"its Draco data has no {name:.40}")
        accessor = document.entry("accessors", primitive["attributes"][name])
        attributes[name] = as_shares(rows) if accessor.get("normalized") else rows
    return attributes, np.asarray(decoded.faces) if hasattr(decoded, "faces") else None
