import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from click.testing import CliRunner

from ketacheck.addin import Result, check
from ketacheck.addin.cli import commands
from support.shapes import Design, bodies, grouped
from support.step import write_ifc


@dataclass(frozen=True)
class Run:
    model: Path
    out: Path
    result: Result

    def file(self, suffix):
        return self.out / (self.model.stem + suffix)

    @property
    def bridge(self):
        return json.loads(self.file(".json").read_text())["bridges"][0]


def run_command(*arguments):
    return CliRunner().invoke(commands, [str(argument) for argument in arguments], env={"LC_ALL": "C"}, catch_exceptions=False)


@pytest.fixture
def ketacheck():
    return run_command


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The simple-span example, checked in Japanese."""
    folder = tmp_path_factory.mktemp("example")
    assert run_command("example", "simple-span", "--out", folder).exit_code == 0
    model = folder / "simple-span.ifc"
    return Run(model, folder / "out", check(model, out=folder / "out", lang="ja"))


def checked_example(name, tmp_path_factory):
    folder = tmp_path_factory.mktemp(name)
    assert run_command("example", name, "--out", folder).exit_code == 0
    return check(folder / f"{name}.ifc")


@pytest.fixture(scope="session")
def skew(tmp_path_factory):
    """The result of the skew example. This and the next two write no deliverables."""
    return checked_example("skew", tmp_path_factory)


@pytest.fixture(scope="session")
def curved(tmp_path_factory):
    return checked_example("curved", tmp_path_factory)


@pytest.fixture(scope="session")
def twin_girder(tmp_path_factory):
    return checked_example("twin-girder", tmp_path_factory)


@pytest.fixture(scope="session")
def pc_skew(tmp_path_factory):
    """The concrete example, with its study, in English."""
    folder = tmp_path_factory.mktemp("pc-skew")
    assert run_command("example", "pc-skew", "--out", folder).exit_code == 0
    return Run(folder / "pc-skew.ifc", folder / "out", check(folder / "pc-skew.ifc", out=folder / "out", lang="en", study=True))


@pytest.fixture(scope="session")
def in_shells(tmp_path_factory):
    """A small twin girder, checked as shells in English."""
    folder = tmp_path_factory.mktemp("shells")
    design = Design(
        span=20_000, offsets=(1350, -1350), blocks=((0, 1, 340, 22, 12, 480, 25),), frames="BSBSB", stiffener_spacing=2500
    )
    model = write_ifc(folder / "small.ifc", grouped(bodies(design), "members"))
    model.with_suffix(".toml").write_text("[shell]\nmesh_mm = 1000\n")
    return Run(model, folder / "out", check(model, out=folder / "out", lang="en", analysis="shell"))


@pytest.fixture(scope="session")
def plain_model(tmp_path_factory):
    """A 30 m, three-girder bridge with no materials and no studs."""
    return write_ifc(tmp_path_factory.mktemp("plain") / "plain.ifc", grouped(bodies(Design()), "members"))


@pytest.fixture(scope="session")
def plain(plain_model):
    """That bridge checked in English, on its assumptions: some checks fail and some cannot run."""
    return Run(plain_model, plain_model.parent / "out", check(plain_model, out=plain_model.parent / "out", lang="en"))
