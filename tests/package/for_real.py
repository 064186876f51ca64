"""The slow checks of tests/package/run, of which the first changes the system."""

import subprocess
from pathlib import Path

from outside import ROOT, call, check_example_project, check_main_job, examples, make_package


def test_the_package_installs_and_works(tmp_path):
    known = subprocess.run(["dpkg-query", "--show", "prescope"], capture_output=True)
    assert known.returncode != 0, "remove the package prescope first: this test would replace it"
    call("apt-get", "install", "--yes", make_package(tmp_path))
    try:
        check_main_job(Path("/usr"), tmp_path)
        check_example_project(tmp_path)
    finally:
        call("dpkg", "--purge", "prescope")


def test_fetch_content_builds_the_last_commit(tmp_path):
    commit = call("git", "-C", ROOT, "rev-parse", "HEAD").strip()
    finding = examples("cmake")[1].replace("COMMIT", commit).replace("URL", ROOT.as_uri())
    check_example_project(tmp_path, finding=finding)
