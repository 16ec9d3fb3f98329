import glob
import os
import shutil
import subprocess
import tempfile

import pytest
from geometries import FLAT
from harness import transformation_file


@pytest.fixture
def flat(tmp_path_factory):
    return transformation_file(tmp_path_factory.mktemp("given"), *FLAT, target="EPSG:2056")


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.uri = f"dbname='postgres' host='{folder}' port=5432 user='tester'"
        self.programs = os.path.dirname(max(glob.glob("/usr/lib/postgresql/*/bin/initdb")))

    def call(self, program, *arguments):
        # PostgreSQL refuses to run as root.
        user = "postgres" if os.geteuid() == 0 else None
        command = [f"{self.programs}/{program}", *arguments]
        done = subprocess.run(command, user=user, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def sql(self, query):
        return self.call(
            "psql", "-h", self.folder, "-p", "5432", "-U", "tester", "-XAtc", query, "postgres"
        ).strip()


@pytest.fixture(scope="session")
def postgis():
    """A throwaway cluster that listens only on a socket in its own folder."""
    with tempfile.TemporaryDirectory() as folder:
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
        cluster = Cluster(folder)
        cluster.call(
            "initdb",
            "-D",
            "data",
            "-U",
            "tester",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync",
        )
        options = f"-k {folder} -p 5432 -c listen_addresses='' -c fsync=off"
        cluster.call("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")
        try:
            cluster.sql("CREATE EXTENSION postgis")
            yield cluster
        finally:
            cluster.call("pg_ctl", "-D", "data", "-m", "immediate", "stop")
