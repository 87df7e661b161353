import re
import subprocess
import sys

from conftest import HOME


def test_the_tutorial_runs_from_a_wheel_outside_the_checkout(tmp_path):
    def run(*words):
        subprocess.run(words, cwd=tmp_path, check=True)

    # The system's NumPy, JPype and setuptools serve, so that no index is needed.
    run(sys.executable, "-m", "venv", "--system-site-packages", "fresh")
    pip = "fresh/bin/python", "-m", "pip", "--quiet"
    run(*pip, "wheel", "--no-deps", "--no-build-isolation", "--no-index", HOME / "python")
    run(*pip, "install", "--no-index", *tmp_path.glob("speckless-*.whl"))
    blocks = re.findall(r"```python\n(.*?)```", (HOME / "docs/tutorials/python.md").read_text(), re.DOTALL)
    run("fresh/bin/python", "-c", "\n".join(blocks))
    assert (tmp_path / "clean.tif").exists()
