import os
import sysconfig

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def isolated_from_the_user(tmp_path_factory):
    """No test reads or writes the git settings or the cache of whoever runs it."""
    home = tmp_path_factory.mktemp("user")
    (home / "gitconfig").write_text(
        "[user]\nname = test\nemail = test@example.org\n[init]\ndefaultBranch = main\n"
    )
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("GIT_", "GITHUB_", "PRE_COMMIT"))]:
            patch.delenv(name)
        # Hundreds of tests start the program, and each would otherwise compile all of it again.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        patch.setenv("GIT_CONFIG_GLOBAL", str(home / "gitconfig"))
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        patch.setenv("XDG_CONFIG_HOME", str(home / "config"))
        patch.setenv("ONTODIFF_CACHE_DIR", str(home / "cache"))
        patch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
        yield
