"""Small files of the kinds that come from model sites, renderers and phones."""

import io
import zipfile

import numpy as np
from PIL import Image

# An L of area 3, which a fan from its first corner would overfill, and a triangle of area ½.
OFF = """OFF
# a comment
7 2 0
2 1 0
1 1 0
1 2 0
0 2 0
0 0 0
2 0 0
0 0 0.5
6 0 1 2 3 4 5 255 0 0
3 4 5 6 0 0 255 255
"""

_TRIANGLE = """<mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/>
</vertices><triangles>
<triangle v1="0" v2="1" v3="2"/>
<triangle v1="0" v2="2" v3="1" pid="2" p1="0" p2="1" p3="2"/>
</triangles></mesh>"""
MODEL = f"""<?xml version="1.0" encoding="UTF-8"?>
<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" xmlns:m="m" xmlns:p="p">
<resources>
<basematerials id="1"><base displaycolor="#FF0000"/><base displaycolor="#00FF00FF"/></basematerials>
<m:texture2d id="5" path="/3D/Wood.png"/>
<m:texture2dgroup id="2" texid="5">
<m:tex2coord u="0" v="0"/><m:tex2coord u="0" v="1"/><m:tex2coord u="0.5" v="0"/>
</m:texture2dgroup>
<object id="3" name="sail" pid="1" pindex="1">{_TRIANGLE}</object>
<object id="4"><components>
<component objectid="3" transform="0 1 0 -1 0 0 0 0 1 0 0 0"/>
</components></object>
</resources>
<build><item objectid="4" transform="1 0 0 0 1 0 0 0 1 10 0 5"/></build>
</model>"""
_LINKS = '<Relationships><Relationship Target="/3D/boat.model" Type="a/3dmodel"/></Relationships>'

DAE = """<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><up_axis>Z_UP</up_axis></asset>
<library_images><image id="i"><init_from>file:///C:/my%20maps/a.png</init_from></image>
</library_images>
<library_effects><effect id="e"><profile_COMMON>
<newparam sid="f"><surface type="2D"><init_from>i</init_from></surface></newparam>
<newparam sid="s"><sampler2D><source>f</source></sampler2D></newparam>
<technique sid="t"><phong><diffuse><texture texture="s" texcoord="uv"/></diffuse>
<specular><color>0.5 0.25 0 1</color></specular><shininess><float>20</float></shininess>
</phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="wood"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array count="18">2 1 0 1 1 0 1 2 0 0 2 0 0 0 0 2 0 0</float_array>
<technique_common><accessor count="6" stride="3">
<param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
<source id="uv"><float_array count="2">0.25 0.75</float_array>
<technique_common><accessor count="1" stride="2">
<param name="S"/><param name="T"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<polylist count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
<input semantic="TEXCOORD" source="#uv" offset="1"/>
<vcount>6</vcount><p>0 0 1 0 2 0 3 0 4 0 5 0</p></polylist>
</mesh></geometry></library_geometries>
<library_nodes><node id="n" name="ell"><scale>2 1 1</scale>
<instance_geometry url="#g"><bind_material><technique_common>
<instance_material symbol="m" target="#wood"/></technique_common></bind_material>
</instance_geometry></node></library_nodes>
<library_visual_scenes><visual_scene id="all"><node id="top">
<translate>10 0 5</translate><rotate>0 0 1 90</rotate><instance_node url="#n"/>
</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene>
</COLLADA>"""


def encoded(image, kind, **options):
    if kind == "HEIF":
        from pillow_heif import register_heif_opener

        register_heif_opener()
    image.save(data := io.BytesIO(), kind, **options)
    return data.getvalue()


WOOD = encoded(Image.new("RGB", (2, 2), (200, 100, 50)), "PNG")


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, contents in files.items():
            archive.writestr(zipfile.ZipInfo(name), contents)
    return data.getvalue()


def three_mf(model=MODEL, **more):
    return zipped({"_rels/.rels": _LINKS, "3D/boat.model": model, "3D/wood.png": WOOD, **more})


# Eight pixels of (1, ½, 0) in runs, above eight plain ones of (⅛, ⅛, ⅛).
HDR = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n"
HDR += bytes([2, 2, 0, 8, 136, 128, 3, 64, 64, 64, 133, 64, 136, 0, 136, 129])
HDR += bytes([128, 128, 128, 126] * 8)


def exr(levels):
    """A picture of 8×2 pixels, with one level in each channel."""
    import OpenEXR

    channels = {name: np.full((2, 8), level, np.float16) for name, level in levels.items()}
    OpenEXR.File({"compression": OpenEXR.ZIP_COMPRESSION}, channels).write(data := io.BytesIO())
    return data.getvalue()
