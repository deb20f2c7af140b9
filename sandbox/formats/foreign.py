"""Common files that cannot be opened, and what to do about each."""

from pathlib import Path

from sandbox.errors import FileError

_TO_GLB = "choose File > Export > glTF 2.0, and open the .glb file"
_ADVICE = {
    ".blend": f"open it in Blender, {_TO_GLB}",
    ".usd .usda .usdc .usdz .abc": f"import it into Blender (which is free), {_TO_GLB}",
    ".3ds .x3d .wrl .vrml .lwo .dxf .amf": "convert it to OBJ, for instance with MeshLab or Assimp",
    ".max .ma .mb .c4d .skp .3dm .ztl .sldprt .f3d .dwg": (
        "export it as GLB, OBJ or STL from the program that made it"
    ),
    ".step .stp .iges .igs .fcstd": "open it in FreeCAD (which is free), and export it as OBJ",
    ".rar .7z .tar .gz .tgz": "unpack it, and open the file that is in it",
    ".psd .xcf .kra .jxl .jp2 .dds": "open it in an editor such as GIMP or Krita, and export a PNG",
    ".dng .cr2 .cr3 .nef .arw .raf .orf .rw2": "export this raw photograph as a JPEG",
}
_BY_SUFFIX = {suffix: advice for group, advice in _ADVICE.items() for suffix in group.split()}


def refuse_foreign(path: Path, archive: Path | None = None) -> None:
    """Raises an error with advice, if there is any for such a file. It may be in an `archive`."""
    if advice := _BY_SUFFIX.get(suffix := path.suffix.lower()):
        name = archive / path.name if archive else path
        raise FileError(name, f"'{suffix}' files cannot be opened; {advice}")
