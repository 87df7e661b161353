"""Builds the plugin with Maven, and puts its jar into the package."""
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

HOME = Path(__file__).resolve().parent.parent
JAR = HOME / "target/speckless-all.jar"


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        sources = [HOME / "pom.xml", HOME / "plugins.config", *(HOME / "src/main").rglob("*")]
        if not JAR.exists() or any(file.stat().st_mtime > JAR.stat().st_mtime for file in sources):
            maven = shutil.which("mvn")
            if maven is None:
                raise SystemExit("Building Speckless needs Maven and JDK 17 or newer; install them, or use a wheel.")
            subprocess.run([maven, "-B", "-q", "-Dmaven.test.skip", "-Dexec.skip", "package"], cwd=HOME, check=True)
        for file in JAR, HOME / "LICENSE":
            shutil.copy(file, Path(self.build_lib, "speckless"))


setup(version=ElementTree.parse(HOME / "pom.xml").findtext("{*}version", ""), cmdclass={"build_py": BuildWithJar})
