"""What a model's file can have that no picture shows. Each kind makes one warning.

A reader notes a kind by its key. When a feature arrives, its line goes, and so do those notes.
"""

_KINDS = {
    "displacement map": "displacement maps",
    "reflection map": "reflection maps",
    "texture alpha": "the alpha of colour maps that are not cut-outs (they are drawn solid)",
    "no uvs": "textures on surfaces that lack their texture coordinates",
    "third uvs": "maps that need a third set of texture coordinates",
    "map layout": "the detail of specular and transmission maps that do not lie as the colour does",
    "frosting": "the roughness of glass (what is behind it is sharp)",
    "absorption": "the colour that glass gains with depth",
    "opaque ior": "the index of refraction of opaque materials (they reflect as at 1.5)",
    "mark texture": "textures on points and lines",
    "mark alpha": "the alpha of points and lines",
    "animation": "animations (the default pose is shown)",
    "scenes": "every scene but the default one",
    "cameras": "every camera but one",
    "blind camera": "cameras that do not face the model",
    "light range": "the ranges of lights",
    "many lights": "the faintest lights (there are too many)",
    "no positions": "primitives without positions",
    # These list the names that were noted with them.
    "faulty": "the faulty values of",
    "extension": "the extensions",
    "map": "the maps for",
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
        kinds = sorted(self._names, key=list(_KINDS).index)
        return [f"passed over {_KINDS[k]} {_listed(self._names[k])}".rstrip() for k in kinds]


class Losses:
    """What a format cannot hold of the materials that are saved in it."""

    def __init__(self, format_name: str) -> None:
        self._format_name = format_name
        self._materials: dict[str, set[str]] = {}

    def note(self, material: str, lacks: dict[str, object]) -> None:
        """`lacks` says of each thing whether this material has it."""
        for what in filter(lacks.get, lacks):
            self._materials.setdefault(what, set()).add(f"'{material}'")

    def warnings(self) -> list[str]:
        return [
            f"{self._format_name} cannot hold the {what} of the material"
            f"{'s' * (len(names) > 1)} {_listed(names)}"
            for what, names in self._materials.items()
        ]


def _listed(given: set[str]) -> str:
    names = sorted(given - {""})
    if len(names) > _MOST_NAMES:
        names[_MOST_NAMES:] = ["…"]
    return ", ".join(names)
