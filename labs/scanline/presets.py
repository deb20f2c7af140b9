"""Polygons that cross, overhang the window, share edges, and overlap in a cycle."""

from sandbox import Timeline, Track

from .model import Polygon, Scan, ScanState, corners


def _polygon(
    ink: str, z: float, slope: tuple[float, float], *places: tuple[float, float]
) -> Polygon:
    return Polygon().but(colour=ink, z=z, slope=slope, corners=corners(*places))


_BLUE, _RED, _GREEN = "#4f9dff", "#f0625d", "#58c470"
_CROSSING = (
    _polygon(_BLUE, 5, (0.5, 0.1), (0.75, 1.25), (9.25, 0.5), (10.25, 6), (1.75, 7.25)),
    _polygon(_RED, 4.5, (-0.4, 0), (7, 1.25), (11.5, 8.5), (2, 8.25)),
)

PRESETS = {
    "crossing": ScanState(scanline=Scan(step=77), polygons=_CROSSING),
    "clipping": ScanState(
        scanline=Scan(step=3, topic="clipping"),
        polygons=(_polygon(_GREEN, 5, (0.2, -0.3), (-1, 3.5), (7, -1), (13, 4.5), (4.5, 10)),),
    ),
    "shared-edges": ScanState(
        scanline=Scan(step=None, topic="shared edges"),
        polygons=(
            _polygon(_BLUE, 4, (0, 0), (1.5, 1.5), (7.5, 1.5), (1.5, 7.5)),
            _polygon(_RED, 3, (0, 0), (7.5, 1.5), (7.5, 7.5), (1.5, 7.5)),
            _polygon(_GREEN, 2, (0, 0), (7.5, 1.5), (10.5, 4.5), (7.5, 7.5)),
        ),
    ),
    "cycle": ScanState(
        scanline=Scan(step=None, grid=(14, 11), topic="cycle"),
        polygons=(
            _polygon(_BLUE, 5, (0.3, 0), (0.5, 7.25), (13.5, 7.25), (13.5, 9.25), (0.5, 9.25)),
            _polygon(_RED, 5, (0, -0.4), (5, 0.25), (7.25, 0.25), (13, 10.75), (10.75, 10.75)),
            _polygon(_GREEN, 5, (0, 0.4), (6.75, 0.25), (9, 0.25), (3.25, 10.75), (1, 10.75)),
        ),
    ),
    "animated": ScanState(
        polygons=_CROSSING,
        timeline=Timeline(duration=12),
        tracks=(Track.through("scanline.step", {0: 0, 11: 98}),),
    ),
}
