import pytest
from service import Service
from tool import need

from build_sketch import build_sketch  # isort: skip


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """Each test has an empty folder, and no way to the user's own settings or displays."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("DOTCELL_DEVICE", "none")
    for name in ("DOTCELL_MODULE", "DOTCELL_SOCKET", "XDG_CONFIG_HOME", "NO_COLOR", "COLUMNS", "STATE_DIRECTORY",
                 "NOTIFY_SOCKET"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def serve(monkeypatch):
    """Starts services, to which this test's commands then go."""
    started = []

    def start(*options):
        monkeypatch.setenv("DOTCELL_SOCKET", "sock")
        started.append(Service(*options))
        return started[-1]
    yield start
    for service in started:
        service.kill()


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Builds a sketch from its text, to which it adds an empty loop()."""
    need("arduino-builder")
    folder = tmp_path_factory.mktemp("sketches")

    def from_source(source, **options):
        sketch = folder / "Sketch" / "Sketch.ino"
        sketch.parent.mkdir(exist_ok=True)
        sketch.write_text(source + "\nvoid loop() {}\n")
        return build_sketch(sketch, folder, **options)
    return from_source
