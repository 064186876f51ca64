"""What a user does with prescope away from the checkout: the steps of the manual."""

import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PRESCOPE", ROOT / "build" / "prescope")).parent


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, timeout=3000, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def examples(language):
    page = (ROOT / "docs" / "library.md").read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.M | re.S)


def make_package(folder):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder)
    (package,) = folder.glob("prescope_*.deb")
    return package


def check_main_job(prefix, folder):
    program = prefix / "bin" / "prescope"
    assert str(BUILD) not in call("readelf", "--dynamic", program)
    catalog = prefix / "share" / "prescope" / "sums.txt"
    entries = len(re.findall(r"^[^#\n]", catalog.read_text(), re.M))
    call(program, "batch", catalog, "-o", "sums.h5", cwd=folder)
    assert f"{entries} verified, 0 failed" in call(program, "verify", "sums.h5", cwd=folder)


def check_example_project(folder, *options, finding=None):
    """Builds and runs the example of docs/library.md, with `finding` in place of find_package."""
    project = examples("cmake")[0]
    if finding:
        project = re.sub(r"find_package.*\n", lambda _: finding, project)
    (folder / "CMakeLists.txt").write_text(project)
    (folder / "main.cpp").write_text(examples("cpp")[0])
    build = folder / "build"
    call("cmake", "-S", folder, "-B", build, *options)
    assert not re.search(r"^(MPI|HDF5)", (build / "CMakeCache.txt").read_text(), re.M)
    call("cmake", "--build", build)
    assert call(build / "apery", cwd=folder) == examples("text")[0]
    linked = call("ldd", build / "apery")
    assert "libprescope" in linked and not re.search("libmpi|libhdf5", linked)
    assert str(BUILD) not in linked
