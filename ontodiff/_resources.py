"""Finds the folders that sit at the top of a checkout but inside the package in a wheel."""

from pathlib import Path


def resource_folder(name: str) -> Path:
    package = Path(__file__).parent
    shipped = package / "_data" / name
    return shipped if shipped.is_dir() else package.parent / name
