"""OpenGL calls as text, for a panel."""


def gl_call(name: str, *arguments: float, places: int = 6) -> str:
    return f"{name}({', '.join(f'{round(each, places) + 0.0:g}' for each in arguments)});"
