"""Which of a glTF file's extensions are read, which are passed over, and which stop it opening."""

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document

_READ = {
    "EXT_mesh_gpu_instancing",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_transform",
}
# The shape is right without these, so a file opens even if it requires them.
_OF_SURFACES = {
    "EXT_texture_avif",
    "KHR_materials_anisotropy",
    "KHR_materials_clearcoat",
    "KHR_materials_diffuse_transmission",
    "KHR_materials_dispersion",
    "KHR_materials_iridescence",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_variants",
    "KHR_texture_basisu",
}


def check_extensions(document: Document) -> None:
    required = set(document.root.get("extensionsRequired", ()))
    if unknown := required - _READ - _OF_SURFACES:
        names = ", ".join(sorted(unknown))[:200]
        raise InputError(f"it requires {names}, which cannot be read; export it without that")
    for name in required.union(document.root.get("extensionsUsed", ())) - _READ:
        document.omissions.note("extension", name)
