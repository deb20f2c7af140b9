"""What a model's file can have that no picture shows. Each kind makes one warning.

A reader notes a kind by its key. When a feature arrives, its line goes, and so do those notes.
"""

_KINDS = {
    "ambient map": "ambient maps",
    "specular map": "specular maps",
    "shininess map": "shininess maps",
    "emission map": "emission maps",
    "opacity map": "opacity maps",
    "bump map": "bump maps",
    "normal map": "normal maps",
    "displacement map": "displacement maps",
    "reflection map": "reflection maps",
    "occlusion map": "occlusion maps",
    "roughness map": "roughness and metalness maps",
    "transmission map": "transmission maps",
    "texture alpha": "the alpha of textures (cut-outs are drawn solid)",
    "colour alpha": "the alpha of vertex and face colours",
    "wrap": "clamped and mirrored textures (they repeat)",
    "nearest": "nearest-texel filters",
    "metal": "metalness",
    "one side": "back-face culling (a surface that faces inward hides what is inside it)",
    "unlit colours": "the unlit look of vertex colours (they are lit)",
    "mark texture": "textures on points and lines",
    "animation": "animations (the default pose is shown)",
    "scenes": "every scene but the default one",
    "cameras": "every camera but one",
    "blind camera": "cameras that do not face the model",
    "light fading": "the fading of lights with distance",
    "many lights": "the faintest lights (there are too many)",
    "no positions": "primitives without positions",
    # These list the names that were noted with them.
    "extension": "the extensions",
    "statement": "the material statements",
    "map option": "the map options",
    "element": "the elements",
    "property": "the properties",
}
_MOST_NAMES = 8


class Omissions:
    def __init__(self) -> None:
        self._names: dict[str, set[str]] = {}

    def note(self, kind: str, name: str = "") -> None:
        self._names.setdefault(kind, set()).add(name[:50])

    def warnings(self) -> list[str]:
        found = []
        for kind in sorted(self._names, key=list(_KINDS).index):
            names = sorted(self._names[kind] - {""})
            if len(names) > _MOST_NAMES:
                names[_MOST_NAMES:] = ["…"]
            found.append(f"passed over {_KINDS[kind]} {', '.join(names)}".rstrip())
        return found
