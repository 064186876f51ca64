"""What is installed from the existing build works elsewhere. Nothing here needs root."""

import re
import shutil

import pytest
from outside import BUILD, ROOT, call, check_example_project, check_main_job, make_package


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An installation that was moved afterwards."""
    folder = tmp_path_factory.mktemp("installed")
    # The component is everything. Naming it spares the manifest of a real installation.
    call("cmake", "--install", BUILD, "--prefix", folder / "first", "--component", "Unspecified")
    return (folder / "first").rename(folder / "moved here")


def test_the_installed_program_solves_an_installed_catalog(prefix, tmp_path):
    check_main_job(prefix, tmp_path)


def test_find_package_builds_the_example(prefix, tmp_path):
    check_example_project(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


def test_the_library_exports_its_interface_alone(prefix):
    (library,) = prefix.rglob("libprescope.so")
    names = re.findall(r"^\w+ \w (prescope::\w+)", call("nm", "-DC", library), re.M)
    assert set(names) == {"prescope::Answer", "prescope::solve"}


def test_an_enclosing_project_keeps_its_settings_and_needs_no_mpi_or_hdf5(tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.22)
        project(enclosing CXX)
        include(FetchContent)
        FetchContent_Declare(prescope SOURCE_DIR "{ROOT}")
        FetchContent_MakeAvailable(prescope)
        if(NOT TARGET prescope::prescope OR CMAKE_BUILD_TYPE OR CMAKE_UNITY_BUILD)
          message(FATAL_ERROR "the target is missing, or a setting has leaked")
        endif()\n""")
    call("cmake", "-S", tmp_path, "-B", tmp_path / "build")
    cache = (tmp_path / "build" / "CMakeCache.txt").read_text()
    assert "FLINT" in cache and not re.search(r"^(MPI|HDF5|CLI11|CPACK)", cache, re.M)


def test_the_man_page_has_every_line_of_help(prefix):
    def squeezed(text):
        return "".join(text.split())

    source = prefix / "share" / "man" / "man1" / "prescope.1"
    assert call("sh", "-c", 'groff -man -Tutf8 -ww -z "$0" 2>&1', source) == ""
    page = call("groff", "-man", "-Tutf8", "-P-cbou", source)
    program = prefix / "bin" / "prescope"
    commands = re.findall(r"^  ([a-z]+)", call(program, "--help").split("Subcommands:")[1]
                          .split("\n\n")[0], re.M)
    assert {"telescope", "verify"} <= set(commands)
    for command in commands:
        section = squeezed(re.search(rf"^   {command}\n(.*?)^ {{0,3}}\S", page, re.M | re.S)[1])
        for line in re.findall(r"^  (?!-h,).*", call(program, command, "--help"), re.M):
            assert squeezed(line) in section


@pytest.mark.skipif(not shutil.which("dpkg"), reason="only Debian's kin build its packages")
def test_the_package_has_the_installed_files_and_names_its_dependencies(prefix, tmp_path):
    def files(folder):
        return {path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir()}

    package = make_package(tmp_path)
    call("dpkg-deb", "--extract", package, tmp_path / "root")
    assert files(tmp_path / "root" / "usr") == files(prefix)
    depends = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("libflint", "libhdf5", "libopenmpi"))
