"""Things outside the checkout that some tests need, and the marks that skip them where those are absent."""

import os
import shutil
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
SHARED = CHECKOUT.parent / "shared"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real ontologies in ../shared are absent")
needs_konclude = pytest.mark.skipif(not shutil.which("Konclude"), reason="Konclude is not installed")
needs_lfs = pytest.mark.skipif(not shutil.which("git-lfs"), reason="Git LFS is not installed")
needs_posix = pytest.mark.skipif(os.name != "posix", reason="this uses what only Linux and macOS have")
needs_browser = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


def corpus_file(pair, version):
    folder = SHARED / "corpus" / pair / version
    return next(p for p in sorted(folder.iterdir()) if p.is_file() and p.name != "catalog-v001.xml")
